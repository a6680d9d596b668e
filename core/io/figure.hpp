#pragma once

#include <optional>
#include <string>

#include "io/view.hpp"
#include "model/colour_map.hpp"
#include "model/points.hpp"
#include "model/sketch.hpp"

namespace geoloom {

/// A square view of a volume, as the app has drawn it.
struct Snapshot {
  static constexpr double side = 560;  ///< In the sketch's pixels.
  static constexpr Int3 pixels{1680, 1680, 1};

  std::vector<uint32_t> picture;  ///< From the top left.
  Sketch sketch;
};

struct Figure {
  std::string title;
  Geometry geometry;
  Layer layer;
  int slice = 0;
  ColourScale scale;
  PointSet data;                     ///< Those in the slice are marked.
  std::optional<Snapshot> snapshot;  ///< It takes the place of the map.
};

/// An SVG picture of a map with its axes and its legend, for slides.
std::string writeFigure(const Figure& figure);

/// A figure of the first layer, through the middle of a volume.
std::string writeSvg(const GridView& grid);

}  // namespace geoloom
