#include "io/formats/binary.hpp"

#include <cmath>
#include <cstring>

namespace geoloom {
namespace {

template <class Real, class Bits>
double reinterpreted(Bits bits) {
  Real value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return std::isfinite(value) ? value : NAN;
}

double fromHalf(uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10 & 31);
  const auto fraction = static_cast<double>(bits & 1023);
  if (exponent == 31) return NAN;
  const double size =
      exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(fraction + 1024, exponent - 25);
  return bits >> 15 != 0 ? -size : size;
}

}  // namespace

uint64_t unsignedAt(std::string_view data, size_t offset, size_t bytes, bool bigEndian) {
  if (offset > data.size() || data.size() - offset < bytes) return 0;
  uint64_t bits = 0;
  for (size_t i = 0; i < bytes; ++i) {
    bits = bits << 8 | static_cast<uint8_t>(data[offset + (bigEndian ? i : bytes - 1 - i)]);
  }
  return bits;
}

double SampleType::read(const char* data) const {
  const uint64_t bits = unsignedAt({data, bytes}, 0, bytes, bigEndian);
  const size_t spare = 64 - 8 * bytes;
  if (kind == Kind::unsignedInteger) return static_cast<double>(bits);
  if (kind == Kind::signedInteger)
    return static_cast<double>(static_cast<int64_t>(bits << spare) >> spare);
  if (bytes == 2) return fromHalf(bits);
  return bytes == 4 ? reinterpreted<float>(static_cast<uint32_t>(bits))
                    : reinterpreted<double>(bits);
}

}  // namespace geoloom
