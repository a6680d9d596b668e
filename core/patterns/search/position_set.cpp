#include "patterns/search/position_set.hpp"

#include <algorithm>
#include <bit>
#include <tuple>

#include "patterns/image/coded_image.hpp"

namespace geoloom {
namespace {

/// Whether a box with its low corner at each cell lies on known cells: an erosion, axis by axis.
std::vector<uint8_t> fittingCorners(Int3 size, std::span<const uint8_t> codes, Int3 box) {
  std::vector<uint8_t> fits(codes.size());
  std::transform(codes.begin(), codes.end(), fits.begin(),
                 [](uint8_t code) { return code != CodedImage::unknown; });
  if (std::find(codes.begin(), codes.end(), CodedImage::unknown) == codes.end()) return fits;
  for (int axis = 0; axis < 3; ++axis) {
    Int3 lines = size;
    Int3 step;
    lines[axis] = 1;
    step[axis] = 1;
    Box::of(lines).forEach([&](Int3 start) {
      int run = 0;
      for (int i = size[axis] - 1; i >= 0; --i) {
        uint8_t& cell = fits[flatIndex(size, start + step * i)];
        run = cell != 0 ? run + 1 : 0;
        cell = run >= box[axis] ? 1 : 0;
      }
    });
  }
  return fits;
}

}  // namespace

PositionSet PositionSet::whereBoxFits(Int3 size, std::span<const uint8_t> codes, Int3 box) {
  PositionSet set;
  const Int3 corners = size - box + Int3{1, 1, 1};
  if (corners.x < 1 || corners.y < 1 || corners.z < 1) return set;
  const std::vector<uint8_t> fits = fittingCorners(size, codes, box);
  Box::of({(corners.x + 15) / 16, (corners.y + 15) / 16, corners.z}).forEach([&](Int3 block) {
    const Int3 corner{16 * block.x, 16 * block.y, block.z};
    for (int tile = 0; tile < 16; ++tile) {
      unsigned lanes = 0;
      for (int lane = 0; lane < 16; ++lane) {
        const Int3 position = corner + laneOffset(tile) * 4 + laneOffset(lane);
        if (geoloom::contains(corners, position)) lanes |= fits[flatIndex(size, position)] << lane;
      }
      if (lanes != 0) set.add(corner, tile, lanes);
    }
  });
  return set;
}

void PositionSet::add(Int3 blockCorner, int tile, unsigned lanes) {
  if (blocks_.empty() || blocks_.back().corner != blockCorner) blocks_.push_back({blockCorner});
  blocks_.back().tiles |= 1U << tile;
  blocks_.back().lanes[tile] = static_cast<uint16_t>(lanes);
  size_ += std::popcount(lanes);
}

const PositionSet::Block* PositionSet::blockAround(Int3 position) const {
  const Int3 corner{position.x & ~15, position.y & ~15, position.z};
  const auto block =
      std::lower_bound(blocks_.begin(), blocks_.end(), corner, [](const Block& a, Int3 b) {
        return std::tie(a.corner.z, a.corner.y, a.corner.x) < std::tie(b.z, b.y, b.x);
      });
  return block != blocks_.end() && block->corner == corner ? &*block : nullptr;
}

bool PositionSet::contains(Int3 position) const {
  const Block* block = blockAround(position);
  return block != nullptr &&
         (block->lanes[tileOf(position)] >> (position.x % 4 * 4 + position.y % 4) & 1) != 0;
}

PositionSet PositionSet::inRows(int first, int last) const {
  PositionSet part;
  for (const Block& block : blocks_) {
    if (block.corner.y < first || block.corner.y > last) continue;
    part.blocks_.push_back(block);
    for (const uint16_t lanes : block.lanes) part.size_ += std::popcount(lanes);
  }
  return part;
}

Int3 PositionSet::operator[](int n) const {
  for (const Block& block : blocks_) {
    for (unsigned tiles = block.tiles; tiles != 0; tiles &= tiles - 1) {
      const int tile = std::countr_zero(tiles);
      unsigned lanes = block.lanes[tile];
      if (n >= std::popcount(lanes)) {
        n -= std::popcount(lanes);
        continue;
      }
      for (; n > 0; --n) lanes &= lanes - 1;
      return block.corner + laneOffset(tile) * 4 + laneOffset(std::countr_zero(lanes));
    }
  }
  return {};
}

}  // namespace geoloom
