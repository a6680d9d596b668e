#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

#include "catalog/job.hpp"
#include "model/array.hpp"

namespace geoloom {

/// A 64-bit hash of whatever some prepared work depends on.
class Fingerprint {
 public:
  Fingerprint& add(double number);
  Fingerprint& add(std::string_view text);
  Fingerprint& add(const Geometry& geometry);
  Fingerprint& add(const Grid& grid);
  Fingerprint& add(const Output& layers);
  Fingerprint& add(const PointSet& points);
  Fingerprint& add(const Array& array);
  Fingerprint& add(const std::vector<Category>& classes);
  Fingerprint& add(const Fingerprint& other);
  Fingerprint& add(const Values& values);

  Fingerprint& addBytes(const void* data, size_t size);

  uint64_t value() const { return hash_; }
  bool operator==(const Fingerprint&) const = default;

 private:
  uint64_t hash_ = 0;
};

}  // namespace geoloom
