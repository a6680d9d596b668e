#include "patterns/pattern_library.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "patterns/search/neighbourhood.hpp"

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

}  // namespace

PatternLibrary::PatternLibrary(const Atlas& atlas, Int3 grid, const SimpatOptions& options,
                               const Context& context)
    : settings(chooseSettings(atlas.smallestPart(), grid, options)),
      top(chooseBandTop(atlas.image(), settings)),
      bands(atlas.image().bands(settings.proximity, top, context.part(0.5))),
      bandIndex(atlas.size(), bands),
      codeIndex(atlas.size(), std::span(&atlas.image().codes(), 1)) {
  for (const Int3 sides : settings.levelTemplates) {
    context.advance(0.5 / settings.levels);
    const int spacing = settings.coarsestSpacing() >> levels.size();
    const Int3 box = dualBox(sides, spacing);
    Level level{spacing, sides, {box.x / 2, box.y / 2, box.z / 2}, atlas.whereBoxFits(box)};
    for (const Int3 node : spreadNodes(sides))
      level.nodes.push_back({node * spacing, bandIndex.address(node * spacing + level.radius, 0)});
    levels.push_back(std::move(level));
  }
}

}  // namespace geoloom
