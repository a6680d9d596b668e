#pragma once

#include <optional>
#include <span>
#include <vector>

#include "patterns/search/pattern_index.hpp"

namespace geoloom {

/// Minkowski's orders 1, 2 and ∞, without the root, which changes no ranking.
enum class Norm { manhattan, euclidean, chessboard };

/// An exact search under any norm, for events whose parts have their own weights and images, and
/// for a pattern of any rank. It prunes as PatternIndex does, but sums in 32 bits, which is about
/// half as fast. For one thread.
class WeightedSearch {
 public:
  /// Distances stop here. Eight terms together must cost less than this.
  static constexpr int farthest = 1 << 30;

  /// Each term costs weight × min(|pattern - event|, cap), squared before weighting if the norm is
  /// Euclidean. All indices must be of one size.
  struct Part {
    const PatternIndex* index;
    std::span<const PatternIndex::Term> terms;
    int weight = 1;
    uint8_t cap = PatternIndex::maxValue;
  };

  explicit WeightedSearch(Norm norm) : norm_(norm) {}

  /// Returns the distance of the candidate of this rank, from 0 or else the last, and finds all
  /// that lie at it. A hint, a position that is likely to be near, only makes it faster.
  int search(std::span<const Part> parts, const PositionSet& candidates, int rank,
             std::optional<Int3> hint, PositionSet& ties);

 private:
  struct Lanes;
  struct Found {
    Int3 corner;
    int tile;
    int distances[16];
  };

  void interleave(std::span<const Part> parts);
  template <Norm Order>
  void scan(const PositionSet& candidates, std::optional<Int3> hint);
  template <Norm Order, class Difference>
  bool measure(Lanes& lanes, Difference difference) const noexcept;
  template <Norm Order>
  void visitTile(const PositionSet::Block& block, int tile);
  void admit(int distance);

  Norm norm_;
  std::vector<Part> runs_;  ///< Of up to eight terms, taken from the parts in turn.
  size_t wanted_ = 1;
  std::vector<int> nearest_;  ///< A heap of the least distances so far, the greatest on top.
  int limit_ = farthest;
  std::vector<Found> found_;
};

}  // namespace geoloom
