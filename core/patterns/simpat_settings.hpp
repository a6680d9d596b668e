#pragma once

#include <optional>

#include "patterns/coded_image.hpp"

namespace geoloom {

/// How the coarsest level is visited. Finer levels always take a random path.
enum class PathOrder {
  automatic,
  random,  ///< Arpat's. Patches start independently and may not join up.
  sweep,   ///< Advances along the image's most continuous axis, at random across it.
  raster,  ///< Advances along all axes from one corner. Keeps layers whole, but copies more.
};

/// What is left empty is chosen to suit the training image.
struct SimpatOptions {
  Int3 templateSize;  ///< Odd sides, in nodes; 0 is empty.
  std::optional<int> levels;
  std::optional<int> skip;  ///< Odd; in nodes of the level.
  double proximity = 4;     ///< Reach of the proximity bands, in cells.
  PathOrder path = PathOrder::automatic;
  Variable variable = Variable::automatic;
};

struct SimpatSettings {
  Int3 templateSize;
  int levels = 1;
  int skip = 1;
  double proximity = 1;
  PathOrder path = PathOrder::random;
  Int3 sweep;  ///< 1 for each axis along which the coarsest level advances.

  /// The dual template: all cells under the template when its nodes are `spacing` apart.
  Int3 box(int spacing) const { return (templateSize - Int3{1, 1, 1}) * spacing + Int3{1, 1, 1}; }
  int coarsestSpacing() const { return 1 << (levels - 1); }
  Int3 coarsestBox() const { return box(coarsestSpacing()); }

  /// The skipped block along each axis. Along a short side of the template it shrinks in
  /// proportion, so that pastes overlap as much there.
  Int3 skipBlock() const;
};

/// Completes the options, and refuses those that the image or the grid cannot meet.
SimpatSettings chooseSettings(const CodedImage& image, Int3 grid, const SimpatOptions& options);

}  // namespace geoloom
