#include "patterns/pattern_library.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace geoloom {
namespace {

/// The greatest value in a band: as fine as the search's 16-bit sums allow.
int chooseBandTop(const CodedImage& image, const SimpatSettings& settings) {
  const double terms = volume(settings.templateSize) * image.bandCount();
  const int room = static_cast<int>((PatternIndex::unbounded - 1) / terms);
  if (room < 3) {
    refuse("A template of ", sizeText(settings.templateSize), " on ",
           counted(image.bandCount(), "band"), " compares ", terms, " values, and the limit is ",
           (PatternIndex::unbounded - 1) / 3, ". Use a smaller template and more levels.");
  }
  return std::min(room, image.isCategorical() ? 31 : PatternIndex::maxValue);
}

/// All nodes of a template, each as far from those before it as can be, so that a poor pattern
/// shows early wherever it differs. Only the first few are worth ordering.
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

}  // namespace

PatternLibrary::PatternLibrary(const Grid& trainingImage, Int3 grid, const SimpatOptions& options,
                               const Context& context)
    : image(trainingImage, options.variable),
      settings(chooseSettings(image, grid, options)),
      bands(image.bands(settings.proximity, chooseBandTop(image, settings), context.part(0.5))),
      bandIndex(image.size(), bands),
      codeIndex(image.size(), std::span(&image.codes(), 1)) {
  const std::vector<Int3> nodes = spreadNodes(settings.templateSize);
  for (int spacing = settings.coarsestSpacing(); spacing > 0; spacing /= 2) {
    context.advance(0.5 / settings.levels);
    const Int3 box = settings.box(spacing);
    Level level{spacing,
                {box.x / 2, box.y / 2, box.z / 2},
                PositionSet::whereBoxFits(image.size(), image.codes(), box)};
    for (const Int3 node : nodes) {
      level.nodes.push_back({node * spacing, bandIndex.address(node * spacing + level.radius, 0)});
    }
    levels.push_back(std::move(level));
  }
}

}  // namespace geoloom
