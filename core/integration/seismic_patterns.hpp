#pragma once

#include <cstdint>

#include "base/vec3.hpp"
#include "integration/probabilities.hpp"

namespace geoloom {

/// The different patterns that a window shows in a map of seismic classes. Beyond the grid lies a
/// class of its own. Patterns are told apart by a 64-bit hash, so the work is linear in the cells.
class SeismicPatterns {
 public:
  SeismicPatterns(Int3 size, std::span<const uint8_t> codes, Int3 window);

  int count() const { return count_; }
  /// The number of each cell's pattern.
  const std::vector<int>& own() const { return own_; }
  /// The same for another map, with -1 for a pattern that this one lacks.
  std::vector<int> in(std::span<const uint8_t> codes) const;

 private:
  struct Slot {
    uint64_t key = 0;
    int number = -1;
  };

  std::vector<uint64_t> keysOf(std::span<const uint8_t> codes) const;
  size_t slotOf(uint64_t key) const;

  Int3 size_;
  Int3 window_;
  std::vector<Slot> slots_;
  std::vector<int> own_;
  int count_ = 0;
};

/// How much of each class has been seen with each pattern.
class PatternTally {
 public:
  /// Every pattern starts with one count that is shared out as `start`, which may be all 0.
  PatternTally(const SeismicPatterns& patterns, std::span<const double> start);

  /// Elahi Naraghi's search: the ensemble's own shares in every cell that has a pattern.
  void addShares(const Probabilities& shares);
  /// One realization, by the patterns of its own synthetic seismic.
  void addRealization(std::span<const float> facies, std::span<const float> classes,
                      std::span<const uint8_t> seismic);

  /// The shares of each cell's pattern.
  Probabilities probabilities() const;

 private:
  const SeismicPatterns& patterns_;
  int classes_;
  std::vector<double> counts_;  ///< Pattern by pattern.
};

}  // namespace geoloom
