#include "patterns/simpat_settings.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "patterns/image/continuity.hpp"
#include "patterns/search/position_set.hpp"

namespace geoloom {
namespace {

constexpr int maxDefaultLevels = 5;

int oddAtMost(double limit) {
  return std::max(1, (static_cast<int>(limit) - 1) / 2 * 2 + 1);
}

int longest(Int3 size) {
  return std::max({size.x, size.y, size.z});
}

int patternCount(const CodedImage& image, Int3 box) {
  return PositionSet::whereBoxFits(image.size(), image.codes(), box).size();
}

/// Whether a box leaves room to choose: half of each side, and a quarter of the known cells.
bool leavesChoice(const CodedImage& image, Int3 box) {
  for (int axis = 0; axis < 3; ++axis) {
    // Thin volumes are common, and their few layers need not vary.
    const int room = std::max(std::min(image.size()[axis], 5), image.size()[axis] / 2);
    if (box[axis] > room) return false;
  }
  const Band& codes = image.codes();
  const auto gaps = std::count(codes.begin(), codes.end(), CodedImage::unknown);
  return gaps == 0 || 4.0 * patternCount(image, box) >= static_cast<double>(codes.size() - gaps);
}

/// The longest span, in cells, that the coarsest template should have. Beyond a sixth of the image
/// realizations start to copy it; a small image gets more, or its bodies would fall apart.
double wantedSpan(Int3 size) {
  const int second = size.x + size.y + size.z - longest(size) - std::min({size.x, size.y, size.z});
  const double side = second > 1 ? std::sqrt(1.0 * longest(size) * second) : longest(size);
  return std::max(side / 6, std::min(size.z > 1 ? 32.0 : 24.0, 0.4 * side));
}

/// A template of `width` nodes, less where the image or the grid is thin, or the user chose.
Int3 shapeTemplate(int width, Int3 image, Int3 grid, Int3 chosen) {
  Int3 nodes{width, width, width};
  if (grid.x > 1 && grid.y > 1) nodes.z = std::min(width, image.z < 40 ? 3 : 5);
  for (int axis = 0; axis < 3; ++axis) {
    nodes[axis] = std::min(nodes[axis], oddAtMost(std::max(image[axis] / 2, 3)));
    if (chosen[axis] > 0) nodes[axis] = chosen[axis];
    if (grid[axis] == 1 || (chosen[axis] == 0 && image[axis] < 3)) nodes[axis] = 1;
  }
  return nodes;
}

/// Of the usual templates and level counts, those whose coarsest box is the longest that suits.
SimpatSettings chooseScale(const CodedImage& image, Int3 grid, const SimpatOptions& options) {
  const auto settingsFor = [&](int width, int levels) {
    return SimpatSettings{shapeTemplate(width, image.size(), grid, options.templateSize),
                          options.mode == GridMode::single ? 1 : options.levels.value_or(levels)};
  };
  const auto suits = [&](const SimpatSettings& settings) {
    const Int3 box = settings.coarsestBox();
    return longest(box) - 1 <= wantedSpan(image.size()) && leavesChoice(image, box);
  };
  const bool isVolume = std::min({image.size().x, image.size().y, image.size().z, grid.z}) > 1;
  const int usual = isVolume ? 7 : 9;
  int width = usual;
  while (width > 3 && !leavesChoice(image, settingsFor(width, 1).coarsestBox())) width -= 2;
  int levels = 1;
  while (levels < maxDefaultLevels && suits(settingsFor(width, levels + 1))) ++levels;
  // Each level doubles the span, so a wider template fills the gap between two counts.
  const SimpatSettings wider = settingsFor(isVolume ? 9 : 13, levels);
  return width == usual && suits(wider) ? wider : settingsFor(width, levels);
}

void choosePath(const CodedImage& image, PathOrder order, SimpatSettings& settings) {
  const int axis = mostContinuousAxis(image, settings.templateSize);
  if (order == PathOrder::automatic) {
    const bool layered = settings.templateSize[axis] > 1 &&
                         relativeContrast(image, axis, image.size()[axis] / 3) < 0.5;
    // In a volume, a sweep's front is a whole plane of patches that start independently.
    order = layered || settings.templateSize.z > 1 ? PathOrder::raster : PathOrder::sweep;
  }
  settings.path = order;
  if (order == PathOrder::raster) settings.sweep = {1, 1, 1};
  if (order == PathOrder::sweep) settings.sweep[axis] = 1;
}

/// A rule may choose up to this many nodes where the user sets no template.
constexpr int widestSelected = 15;

/// With a rule, the template is only an upper bound, and each level keeps within the image.
void chooseLevelTemplates(const CodedImage& image, TemplateRule rule, SimpatSettings& settings) {
  for (int spacing = settings.coarsestSpacing(); spacing > 0; spacing /= 2) {
    Int3 largest = settings.templateSize;
    while (rule != TemplateRule::fixed && longest(largest) > 3 &&
           !leavesChoice(image, dualBox(largest, spacing))) {
      for (int axis = 0; axis < 3; ++axis) largest[axis] -= largest[axis] > 3 ? 2 : 0;
    }
    settings.levelTemplates.push_back(selectTemplate(image, rule, largest, spacing));
  }
}

void checkOptions(const SimpatOptions& options) {
  for (int axis = 0; axis < 3; ++axis) {
    if (options.templateSize[axis] != 0 && options.templateSize[axis] % 2 == 0) {
      refuse("The template has a side of ", options.templateSize[axis],
             ", but its sides must be odd so that it has a centre.");
    }
  }
  if (options.skip && *options.skip % 2 == 0) {
    refuse("The skip is ", *options.skip, ", but it must be odd so that its block has a centre.");
  }
}

void checkFit(const CodedImage& image, const SimpatSettings& settings) {
  if (settings.skip > longest(settings.templateSize)) {
    refuse("The skip is ", settings.skip, ", but it cannot exceed the template's ",
           longest(settings.templateSize), " nodes, or cells would be left empty.");
  }
  const Int3 box = dualBox(settings.levelTemplates[0], settings.coarsestSpacing());
  const std::string spans = concat("A template of ", sizeText(settings.levelTemplates[0]), " on ",
                                   counted(settings.levels, "level"), " spans ", sizeText(box));
  if (!contains(image.size(), box - Int3{1, 1, 1})) {
    refuse(spans, " cells, more than the training image's ", sizeText(image.size()),
           ". Use a smaller template or fewer levels.");
  }
  if (patternCount(image, box) == 0) {
    refuse(spans, " cells, and no window of that size in the training image is free of unknown ",
           "cells. Fill more of the image, or use a smaller template or fewer levels.");
  }
}

}  // namespace

Int3 SimpatSettings::skipBlock(Int3 nodes) const {
  Int3 block;
  for (int axis = 0; axis < 3; ++axis) {
    block[axis] = oddAtMost(1.0 * skip * nodes[axis] / longest(templateSize) + 1);
  }
  return block;
}

SimpatSettings chooseSettings(const CodedImage& image, Int3 grid, const SimpatOptions& options) {
  checkOptions(options);
  SimpatSettings settings = chooseScale(image, grid, options);
  if (options.rule != TemplateRule::fixed)
    settings.templateSize = shapeTemplate(widestSelected, image.size(), grid, options.templateSize);
  chooseLevelTemplates(image, options.rule, settings);
  settings.mode = options.mode;
  settings.norm = options.norm;
  settings.best = options.best;
  settings.skip = options.skip.value_or(oddAtMost(0.8 * longest(settings.templateSize)));
  settings.proximity = options.proximity;
  checkFit(image, settings);
  choosePath(image, options.path, settings);
  return settings;
}

}  // namespace geoloom
