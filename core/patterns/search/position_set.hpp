#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/vec3.hpp"

namespace geoloom {

/// A set of cells of a training image, each standing for the pattern whose box has its low corner
/// there. It is stored as the search reads it: a tile is 4 × 4 positions, one for each SIMD lane,
/// and a block is 4 × 4 tiles. In both, lane 4a + b is a steps along x and b along y.
class PositionSet {
 public:
  struct Block {
    Int3 corner;
    uint16_t tiles = 0;  ///< The tiles that hold any position.
    uint16_t lanes[16] = {};
  };

  static Int3 laneOffset(int lane) { return {lane / 4, lane % 4, 0}; }

  /// All positions at which a box of size `box` lies on known cells of the image.
  static PositionSet whereBoxFits(Int3 size, std::span<const uint8_t> codes, Int3 box);

  std::span<const Block> blocks() const { return blocks_; }
  int size() const { return size_; }

  bool contains(Int3 position) const;

  /// The block in which a position would be, or null if it is empty.
  const Block* blockAround(Int3 position) const;
  static int tileOf(Int3 position) { return (position.x & 12) + (position.y & 12) / 4; }

  /// Those in the blocks that start in these rows.
  PositionSet inRows(int first, int last) const;

  /// The n-th position, in the order in which they were added.
  Int3 operator[](int n) const;

  void clear() {
    blocks_.clear();
    size_ = 0;
  }

  /// Adds positions of one tile. Blocks must come in storage order.
  void add(Int3 blockCorner, int tile, unsigned lanes);

 private:
  std::vector<Block> blocks_;
  int size_ = 0;
};

}  // namespace geoloom
