#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace geoloom {

/// Numbers that never change, in single or double precision. Copies share them, so a copy of a
/// whole document costs next to nothing.
class Array {
 public:
  Array() = default;
  explicit Array(std::vector<float> values);
  explicit Array(std::vector<double> values);

  size_t size() const {
    return !storage_ ? 0 : storage_->singles.size() + storage_->doubles.size();
  }
  bool empty() const { return size() == 0; }
  bool isSingle() const { return storage_ && storage_->doubles.empty(); }
  size_t bytes() const { return size() * (isSingle() ? sizeof(float) : sizeof(double)); }

  double operator[](size_t i) const {
    return isSingle() ? storage_->singles[i] : storage_->doubles[i];
  }

  /// The values as they are held. The other precision's are empty.
  std::span<const float> singles() const;
  std::span<const double> doubles() const;

  /// A copy, to change or to hand on.
  std::vector<double> toDoubles() const;

  /// Of the content. It is worked out once.
  uint64_t hash() const;
  const void* address() const { return storage_.get(); }

  /// Whether they are the very same numbers, and not merely equal ones.
  bool operator==(const Array&) const = default;

 private:
  struct Storage {
    std::vector<float> singles;
    std::vector<double> doubles;
    mutable uint64_t hash = 0;
  };

  std::shared_ptr<const Storage> storage_;
};

/// Carries a 64-bit hash on over some bytes.
uint64_t hashBytes(uint64_t hash, const void* data, size_t size);

}  // namespace geoloom
