#include "patterns/search/neighbourhood.hpp"

#include <algorithm>

namespace geoloom {

std::vector<Int3> spreadNodes(Int3 size) {
  std::vector<std::pair<int, Int3>> nodes;  // squared distance to the nearest earlier node
  const Int3 radius{size.x / 2, size.y / 2, size.z / 2};
  Box::around({}, radius).forEach([&](Int3 node) { nodes.emplace_back(1 << 30, node); });
  for (size_t i = 0; i < std::min<size_t>(nodes.size(), 256); ++i) {
    const auto rest = nodes.begin() + static_cast<ptrdiff_t>(i);
    std::iter_swap(rest, std::max_element(rest, nodes.end(), [](const auto& a, const auto& b) {
                     return a.first < b.first;
                   }));
    for (size_t j = i + 1; j < nodes.size(); ++j) {
      const Int3 apart = nodes[j].second - nodes[i].second;
      nodes[j].first = std::min(nodes[j].first, dot(apart, apart));
    }
  }
  std::vector<Int3> order(nodes.size());
  std::transform(nodes.begin(), nodes.end(), order.begin(), [](auto node) { return node.second; });
  return order;
}

std::vector<Int3> nearestOffsets(Int3 radius) {
  std::vector<Int3> offsets;
  Box::around({}, radius).forEach([&](Int3 offset) { offsets.push_back(offset); });
  std::stable_sort(offsets.begin(), offsets.end(),
                   [](Int3 a, Int3 b) { return dot(a, a) < dot(b, b); });
  return offsets;
}

PaddedCodes::PaddedCodes(Int3 inner, const Band& innerCodes, Int3 border)
    : margin(border), size(inner + border * 2), codes(cellCount(size), CodedImage::unknown) {
  if (innerCodes.empty()) return;
  Box::of({1, inner.y, inner.z}).forEach([&](Int3 start) {
    std::copy_n(&innerCodes[flatIndex(inner, start)], inner.x, &codes[index(start)]);
  });
}

}  // namespace geoloom
