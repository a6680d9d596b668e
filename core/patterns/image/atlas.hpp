#pragma once

#include <span>
#include <vector>

#include "patterns/image/coded_image.hpp"
#include "patterns/image/warp.hpp"
#include "patterns/search/position_set.hpp"

namespace geoloom {

/// The training image of each zone of a grid, one north of another with unknown cells between.
/// One index thus serves all zones, and a single number says where any cell came from.
class Atlas {
 public:
  /// One part for each warp of the original image.
  explicit Atlas(const Grid& original, VariableKind variable = VariableKind::automatic,
                 std::span<const Warp> warps = {});

  static Int3 sizeFor(Int3 original, std::span<const Warp> warps);

  const CodedImage& image() const { return image_; }
  Int3 size() const { return image_.size(); }
  int zones() const { return static_cast<int>(parts_.size()); }
  const Box& part(int zone) const { return parts_[zone]; }

  /// The part that limits the size of a template most.
  CodedImage smallestPart() const;

  /// The least side of any part, along each axis.
  Int3 leastSize() const;

  /// For each zone, the positions at which a box lies on known cells of its part. Refuses a box
  /// that fits nowhere in one of them.
  std::vector<PositionSet> whereBoxFits(Int3 box) const;

  /// The cell of the original image that a cell shows, or -1.
  int original(int cell) const { return sources_.empty() ? cell : sources_[cell]; }

  /// A cell with this code, or else with the nearest code.
  int cellLike(uint8_t code) const { return examples_[code]; }

 private:
  void layOut(std::span<const Warp> warps);
  void findExamples();

  CodedImage image_;
  std::vector<Box> parts_;
  std::vector<int> sources_;  ///< Empty if the atlas is just the original.
  std::vector<int> examples_;
};

}  // namespace geoloom
