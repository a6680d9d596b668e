#include "patterns/image/atlas.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace geoloom {
namespace {

/// Each part starts on a row of the search's blocks, and at least a block from the one before.
int nextPartRow(int usedRows) {
  return usedRows == 0 ? 0 : (usedRows + 31) / 16 * 16;
}

}  // namespace

Atlas::Atlas(const Grid& original, VariableKind variable, std::span<const Warp> warps)
    : image_(original, variable) {
  if (warps.empty() || (warps.size() == 1 && warps[0] == Warp{})) {
    parts_.push_back(Box::of(size()));
  } else {
    layOut(warps);
  }
  findExamples();
}

Int3 Atlas::sizeFor(Int3 original, std::span<const Warp> warps) {
  Int3 whole;
  for (const Warp& warp : warps) {
    const Int3 part = warp.canvas(original);
    whole = {std::max(whole.x, part.x), nextPartRow(whole.y) + part.y, std::max(whole.z, part.z)};
  }
  return warps.empty() ? original : whole;
}

void Atlas::layOut(std::span<const Warp> warps) {
  const Int3 wanted = sizeFor(size(), warps);
  const Int3 whole = checkedSize(wanted.x, wanted.y, wanted.z);
  sources_.assign(cellCount(whole), -1);
  for (const Warp& warp : warps) {
    const Int3 corner{0, parts_.empty() ? 0 : nextPartRow(parts_.back().high.y + 1), 0};
    parts_.push_back({corner, corner + warp.canvas(size()) - Int3{1, 1, 1}});
    const std::vector<int> sources = warp.sources(size());
    parts_.back().forEach([&, next = sources.begin()](Int3 cell) mutable {
      sources_[flatIndex(whole, cell)] = *next++;
    });
  }
  image_ = image_.gathered(whole, sources_);
  whereBoxFits({1, 1, 1});
}

void Atlas::findExamples() {
  std::vector<int> exact(CodedImage::unknown + 1, -1);
  for (int cell = 0; cell < image_.codes().size(); ++cell) exact[image_.codes()[cell]] = cell;
  examples_.assign(CodedImage::bins, -1);
  for (int code = 0; code < CodedImage::bins; ++code) {
    for (int apart = 0; examples_[code] < 0; ++apart)
      examples_[code] = std::max(exact[std::max(code - apart, 0)], exact[code + apart]);
  }
}

CodedImage Atlas::smallestPart() const {
  const auto known = [&](const Box& part) {
    size_t count = 0;
    part.forEach([&](Int3 cell) { count += original(flatIndex(size(), cell)) >= 0 ? 1 : 0; });
    return count;
  };
  const Box& part =
      *std::min_element(parts_.begin(), parts_.end(),
                        [&](const Box& a, const Box& b) { return known(a) < known(b); });
  std::vector<int> cells;
  cells.reserve(cellCount(part.size()));
  part.forEach([&](Int3 cell) { cells.push_back(flatIndex(size(), cell)); });
  return image_.gathered(part.size(), cells);
}

Int3 Atlas::leastSize() const {
  Int3 least = size();
  for (const Box& part : parts_) {
    for (int axis = 0; axis < 3; ++axis) least[axis] = std::min(least[axis], part.size()[axis]);
  }
  return least;
}

std::vector<PositionSet> Atlas::whereBoxFits(Int3 box) const {
  const PositionSet all = PositionSet::whereBoxFits(size(), image_.codes(), box);
  std::vector<PositionSet> sets;
  for (const Box& part : parts_) {
    sets.push_back(all.inRows(part.low.y, part.high.y));
    if (sets.back().size() > 0) continue;
    refuse("No window of ", sizeText(box), " cells lies on known cells of the training image",
           sources_.empty() ? "" : " as it is turned and scaled", ", which is ",
           sizeText(part.size()), ". Use a smaller window, or a larger or fuller image.");
  }
  return sets;
}

}  // namespace geoloom
