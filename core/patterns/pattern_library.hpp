#pragma once

#include <vector>

#include "base/context.hpp"
#include "patterns/image/atlas.hpp"
#include "patterns/search/pattern_index.hpp"
#include "patterns/simpat_settings.hpp"

namespace geoloom {

/// All that SIMPAT derives from the training image. It does not depend on the data or the seed.
struct PatternLibrary {
  /// A node of the template.
  struct Node {
    Int3 offset;  ///< From the centre, in cells.
    PatternIndex::Address address;
  };

  struct Level {
    int spacing;
    Int3 templateSize;
    Int3 radius;                        ///< Of the dual box.
    std::vector<PositionSet> patterns;  ///< By zone.
    std::vector<Node> nodes;            ///< In the order in which the search compares them.
  };

  /// The grid only tells along which axes the template extends.
  PatternLibrary(const Atlas& atlas, Int3 grid, const SimpatOptions& options,
                 const Context& context = {});

  SimpatSettings settings;
  int top;  ///< The greatest value in a band.
  std::vector<Band> bands;
  PatternIndex bandIndex;
  PatternIndex codeIndex;     ///< For matching hard data, which have no proximity values.
  std::vector<Level> levels;  ///< The coarsest first.
};

}  // namespace geoloom
