#include "patterns/image/template_size.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"

namespace geoloom {
namespace {

/// A hash of each window, built one axis after another. Zero marks a window with an unknown cell.
std::vector<uint64_t> windowHashes(const CodedImage& image, Int3 nodes, int spacing) {
  const Int3 size = image.size();
  const int coarsening = image.isCategorical() ? 1 : CodedImage::bins / 4;
  std::vector<uint64_t> hashes(cellCount(size));
  std::transform(image.codes().begin(), image.codes().end(), hashes.begin(), [=](uint8_t code) {
    return code == CodedImage::unknown ? 0 : code / coarsening + 1;
  });
  for (int axis = 0; axis < 3; ++axis) {
    Int3 step;
    step[axis] = spacing;
    Box::of(size).forEach([&](Int3 cell) {
      uint64_t hash = cell[axis] + (nodes[axis] - 1) * spacing < size[axis] ? 1 : 0;
      for (int i = 0; i < nodes[axis] && hash != 0; ++i) {
        const uint64_t next = hashes[flatIndex(size, cell + step * i)];
        hash = next == 0 ? 0 : mix64(hash + (next << 1)) | 1;
      }
      hashes[flatIndex(size, cell)] = hash;
    });
  }
  std::erase(hashes, 0);
  return hashes;
}

Int3 shrunkTo(Int3 largest, int width) {
  const int longest = std::max({largest.x, largest.y, largest.z});
  Int3 nodes;
  for (int axis = 0; axis < 3; ++axis)
    nodes[axis] = std::min(largest[axis], std::max(3, largest[axis] * width / longest | 1));
  return nodes;
}

}  // namespace

PatternVariety patternVariety(const CodedImage& image, Int3 nodes, int spacing) {
  std::vector<uint64_t> hashes = windowHashes(image, nodes, spacing);
  std::sort(hashes.begin(), hashes.end());
  PatternVariety variety{hashes.size()};
  for (auto first = hashes.begin(); first != hashes.end(); ++variety.distinct) {
    const auto end = std::find_if(first, hashes.end(), [&](uint64_t h) { return h != *first; });
    const double share = static_cast<double>(end - first) / static_cast<double>(hashes.size());
    variety.entropy -= share * std::log2(share);
    first = end;
  }
  return variety;
}

Int3 selectTemplate(const CodedImage& image, TemplateRule rule, Int3 largest, int spacing) {
  if (rule == TemplateRule::fixed) return largest;
  int width = 3;
  for (; shrunkTo(largest, width) != largest; width += 2) {
    if (rule == TemplateRule::unique) {
      const PatternVariety next = patternVariety(image, shrunkTo(largest, width + 2), spacing);
      if (next.distinct == next.patterns) break;
    } else {
      // The entropy cannot pass that of patterns that are all different.
      const PatternVariety now = patternVariety(image, shrunkTo(largest, width), spacing);
      if (now.entropy >= 0.8 * std::log2(static_cast<double>(now.patterns))) break;
    }
  }
  return shrunkTo(largest, width);
}

}  // namespace geoloom
