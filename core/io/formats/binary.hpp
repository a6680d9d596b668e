#pragma once

#include <cstdint>
#include <string_view>

namespace geoloom {

/// How a binary file stores one number.
struct SampleType {
  enum class Kind { unsignedInteger, signedInteger, real };

  Kind kind = Kind::real;
  size_t bytes = 4;
  bool bigEndian = false;

  bool isSupported() const {
    return bytes == 2 || bytes == 4 || bytes == 8 || (bytes == 1 && kind != Kind::real);
  }

  /// Infinity is read as unknown.
  double read(const char* data) const;
};

/// An unsigned integer of up to 8 bytes at `offset`, or 0 if the data end before it does.
uint64_t unsignedAt(std::string_view data, size_t offset, size_t bytes, bool bigEndian);

}  // namespace geoloom
