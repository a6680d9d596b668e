#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace geoloom {

/// The SplitMix64 finalizer: a bijection in which every input bit affects every output bit.
constexpr uint64_t mix64(uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31);
}

/// A counter-based random stream: draw n is a hash of the key and n. Streams for a realization, a
/// level or a row are derived by `child`, so no draw depends on the order in which work is done.
class Random {
 public:
  explicit Random(uint64_t seed) : key_(mix64(seed + goldenRatio)) {}

  Random child(int64_t label) const {
    return Random(key_ ^ mix64(static_cast<uint64_t>(label) * goldenRatio + 1));
  }

  uint64_t bits() { return mix64(key_ + ++counter_ * goldenRatio); }

  /// Uniform on the open interval (0, 1).
  double uniform() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }

  /// Uniform on 0 to count - 1.
  int below(size_t count) { return static_cast<int>(bits() % count); }

  double normal();

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  static constexpr uint64_t goldenRatio = 0x9E3779B97F4A7C15;

  uint64_t key_;
  uint64_t counter_ = 0;
};

}  // namespace geoloom
