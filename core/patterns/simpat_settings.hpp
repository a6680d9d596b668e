#pragma once

#include <optional>

#include "patterns/image/coded_image.hpp"
#include "patterns/image/template_size.hpp"
#include "patterns/search/weighted_search.hpp"

namespace geoloom {

/// How the coarsest level is visited. Finer levels always take a random path.
enum class PathOrder {
  automatic,
  random,  ///< Arpat's. Patches start independently and may not join up.
  sweep,   ///< Advances along the image's most continuous axis, at random across it.
  raster,  ///< Advances along all axes from one corner. Keeps layers whole, but copies more.
};

enum class GridMode {
  dual,      ///< Multiple grids, where each visit pastes all cells under the template.
  multiple,  ///< Multiple grids, where it pastes only the template's nodes.
  single,
};

/// The dual template: all cells under a template whose nodes are `spacing` apart.
inline Int3 dualBox(Int3 nodes, int spacing) {
  return (nodes - Int3{1, 1, 1}) * spacing + Int3{1, 1, 1};
}

/// What is left empty is chosen to suit the training image.
struct SimpatOptions {
  Int3 templateSize;  ///< Odd sides, in nodes; 0 is empty.
  std::optional<int> levels;
  std::optional<int> skip;  ///< Odd; in nodes of the level.
  double proximity = 4;     ///< Reach of the proximity bands, in cells.
  PathOrder path = PathOrder::automatic;
  GridMode mode = GridMode::dual;
  Norm norm = Norm::manhattan;
  int best = 1;  ///< The draw is among this many of the nearest patterns.
  TemplateRule rule = TemplateRule::fixed;
};

struct SimpatSettings {
  Int3 templateSize;
  int levels = 1;
  int skip = 1;
  double proximity = 1;
  PathOrder path = PathOrder::random;
  Int3 sweep;  ///< 1 for each axis along which the coarsest level advances.

  GridMode mode = GridMode::dual;
  Norm norm = Norm::manhattan;
  int best = 1;
  std::vector<Int3> levelTemplates;  ///< The coarsest first. None exceeds `templateSize`.

  int coarsestSpacing() const { return 1 << (levels - 1); }
  Int3 coarsestBox() const { return dualBox(templateSize, coarsestSpacing()); }

  /// The skipped block along each axis. Along a short side of a level's template it shrinks in
  /// proportion, so that pastes overlap as much there.
  Int3 skipBlock(Int3 nodes) const;
};

/// Completes the options, and refuses those that the image or the grid cannot meet.
SimpatSettings chooseSettings(const CodedImage& image, Int3 grid, const SimpatOptions& options);

}  // namespace geoloom
