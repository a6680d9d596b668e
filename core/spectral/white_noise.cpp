#include "spectral/white_noise.hpp"

#include <array>
#include <cstring>
#include <numbers>

#include "base/simd.hpp"

namespace geoloom {
namespace {

using simd::F32;
using simd::I32;
using simd::U32;

/// A keyed bijection of 32 bits: three xorshift-multiply rounds with Wellons's constants.
U32 scramble(U32 bits, uint32_t firstKey, uint32_t secondKey) {
  bits += firstKey;
  bits = (bits ^ (bits >> 17)) * 0xED5AD4BB;
  bits = (bits ^ (bits >> 11) ^ secondKey) * 0xAC4C1B51;
  bits = (bits ^ (bits >> 15)) * 0x31848BAB;
  return bits ^ (bits >> 14);
}

/// With x = 2^e · m and m near 1, ln x = e ln 2 + 2 atanh((m - 1) / (m + 1)).
F32 logarithm(F32 x) {
  constexpr int rootHalf = 0x3F3504F3;
  const I32 exponent = (I32(x) - rootHalf) >> 23;
  const F32 m = F32(U32(x) - (U32(exponent) << 23));
  const F32 s = (m - 1) / (m + 1);
  const F32 s2 = s * s;
  return __builtin_convertvector(exponent, F32) * std::numbers::ln2_v<float> +
         s * (2 + s2 * (2.F / 3 + s2 * (2.F / 5 + s2 * (2.F / 7))));
}

/// Each stage is done for several vectors in turn. One alone is a single long chain, in which the
/// processor waits for every result.
using NoiseBlock = std::array<F32, 4>;
constexpr size_t cellsInBlock = sizeof(NoiseBlock) / sizeof(float);

template <size_t Count>
NoiseBlock horner(const NoiseBlock& x, const std::array<float, Count>& coefficients) {
  NoiseBlock sums;
  sums.fill(F32{} + coefficients[0]);
#pragma GCC unroll 16
  for (size_t i = 1; i < Count; ++i) {
    for (size_t k = 0; k < x.size(); ++k) sums[k] = sums[k] * x[k] + coefficients[i];
  }
  return sums;
}

/// √2 erfinv(u) for u uniform on (-1, 1), by Giles's single-precision approximation.
NoiseBlock toNormal(NoiseBlock u) {
  NoiseBlock w;
  NoiseBlock x;
  I32 inTail{};
  for (size_t k = 0; k < u.size(); ++k) {
    w[k] = -logarithm((1 - u[k]) * (1 + u[k]));
    x[k] = w[k] - 2.5F;
    inTail |= w[k] >= 5;
  }
  NoiseBlock ratios = horner(
      x, std::array{2.81022636e-08F, 3.43273939e-07F, -3.5233877e-06F, -4.39150654e-06F,
                    0.00021858087F, -0.00125372503F, -0.00417768164F, 0.246640727F, 1.50140941F});
  if (simd::any(inTail)) {
    for (size_t k = 0; k < u.size(); ++k) x[k] = simd::sqrt(w[k]) - 3;
    const NoiseBlock tails = horner(
        x, std::array{-0.000200214257F, 0.000100950558F, 0.00134934322F, -0.00367342844F,
                      0.00573950773F, -0.0076224613F, 0.00943887047F, 1.00167406F, 2.83297682F});
    for (size_t k = 0; k < u.size(); ++k) {
      inTail = w[k] >= 5;
      ratios[k] = F32((I32(tails[k]) & inTail) | (I32(ratios[k]) & ~inTail));
    }
  }
  for (size_t k = 0; k < u.size(); ++k) u[k] = ratios[k] * u[k] * std::numbers::sqrt2_v<float>;
  return u;
}

}  // namespace

void WhiteNoise::fill(int x, int y, int z, std::span<float> row) const noexcept {
  const uint64_t key = random_.child(z).child(y).bits();
  U32 cells = U32{0, 1, 2, 3} + static_cast<uint32_t>(x);
  for (size_t i = 0; i < row.size(); i += cellsInBlock) {
    NoiseBlock block;
    for (F32& uniform : block) {
      const U32 bits =
          scramble(cells, static_cast<uint32_t>(key), static_cast<uint32_t>(key >> 32));
      uniform = __builtin_convertvector(I32(bits) >> 7 | 1, F32) * 0x1p-24F;
      cells += 4;
    }
    block = toNormal(block);
    if (i + cellsInBlock <= row.size()) {
      for (size_t k = 0; k < block.size(); ++k) simd::store(&row[i + 4 * k], block[k]);
    } else {
      const NoiseBlock last = block;
      std::memcpy(&row[i], last.data(), (row.size() - i) * sizeof(float));
    }
  }
}

}  // namespace geoloom
