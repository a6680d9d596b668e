#pragma once

#include <climits>
#include <cstdint>
#include <span>
#include <vector>

#include "base/simd.hpp"
#include "patterns/image/coded_image.hpp"
#include "patterns/search/position_set.hpp"

namespace geoloom {

/// An exact search for the patterns of a training image that are nearest to a data event.
///
/// There is no pattern database: each band is laid out so that one vector load fetches the same
/// template node of a whole tile of patterns. Beside it lie each tile's least and greatest values,
/// which bound its distances from below, sixteen tiles at a time. Tiles and blocks are abandoned
/// as soon as every lane is strictly worse than the best so far. Nothing here depends on the
/// template, so one index serves all levels.
class PatternIndex {
 public:
  /// Distances must stay below this.
  static constexpr int unbounded = 65534;
  static constexpr int maxValue = 63;

  /// Where one node of a template, in one band, lies relative to a pattern's corner.
  struct Address {
    int value = 0;
    int bound = 0;
  };

  /// A known node of the data event.
  struct Term {
    simd::U8 value;
    Address address;
  };

  /// A term adds min(max(|pattern - event| - tolerance, 0), cap) to the distance. The default is
  /// the Manhattan distance; a cap of 1 counts mismatches.
  struct Metric {
    uint8_t tolerance = 0;
    uint8_t cap = maxValue;
  };

  /// What a search may leave undone.
  struct Shortcuts {
    int limit = unbounded;  ///< Candidates beyond it are of no interest, even if that leaves none.
    int enough = 0;         ///< Candidates within it all count as ties, at this distance.
    size_t firstBlock = 0;  ///< The scan starts here, and wraps round.
    size_t blocks = SIZE_MAX;
    int enoughTies =
        INT_MAX;  ///< The scan ends with the block that brings those within `enough` to this many.
  };

  PatternIndex(Int3 size, std::span<const Band> bands);

  static double bytesNeeded(Int3 size, int bands);

  Address address(Int3 offset, int band) const;
  static Term term(Address address, uint8_t value) { return {simd::U8{} + value, address}; }

  /// Adds a term for each band, with the values of one of their cells, at a node's first address.
  void addTerms(Address first, std::span<const Band> bands, int cell,
                std::vector<Term>& event) const {
    for (const Band& band : bands) {
      event.push_back(term(first, band[cell]));
      first = {first.value + bandStep_, first.bound + bandStep_};
    }
  }

  int tileAddress(Int3 blockCorner, int tile) const {
    return address(blockCorner, 0).value + 16 * (tile / 4 + tile % 4 * width_);
  }

  /// How far each pattern of a tile is from one term.
  simd::U8 differences(int tileAddress, const Term& term) const {
    const auto pattern = simd::load<simd::U8>(values_.data() + tileAddress + term.address.value);
    return simd::excess(pattern, term.value) | simd::excess(term.value, pattern);
  }

  /// The least of those in each tile of a block.
  simd::U8 leastDifferences(int blockAddress, const Term& term) const {
    const int at = blockAddress + term.address.bound;
    return simd::excess(simd::load<simd::U8>(least_.data() + at), term.value) |
           simd::excess(term.value, simd::load<simd::U8>(greatest_.data() + at));
  }

  /// The Manhattan distance to one pattern, or `limit` if it is at least that.
  int distance(std::span<const Term> event, Int3 position, int limit) const noexcept;

  /// Finds all candidates at the least distance, and returns that distance. `limit` must be no less
  /// than it; the lower it is, and the sooner telling terms come in the event, the faster.
  int search(std::span<const Term> event, const PositionSet& candidates, int limit,
             PositionSet& ties) const;
  int search(std::span<const Term> event, Metric metric, const PositionSet& candidates,
             PositionSet& ties) const;
  int search(std::span<const Term> event, Metric metric, const PositionSet& candidates,
             Shortcuts shortcuts, PositionSet& ties) const;

 private:
  template <int Run, class Cost>
  int scan(std::span<const Term> event, Cost cost, const PositionSet& candidates,
           Shortcuts shortcuts, PositionSet& ties) const;

  void layOut(const Band& band, int number);

  Int3 size_;
  int width_;  ///< Of a row, padded so that a block may overhang the image.
  int bandStep_;
  int top_ = 0;
  std::vector<uint8_t> values_;    ///< [band][z][y][x][b]: the cell (x, y + b).
  std::vector<uint8_t> least_;     ///< [band][z][y][x % 4][x / 4][b]: the tile at (x, y + 4b).
  std::vector<uint8_t> greatest_;  ///< As least_.
};

}  // namespace geoloom
