#pragma once

#include <string>

#include "io/view.hpp"
#include "model/colour_map.hpp"
#include "model/points.hpp"

namespace geoloom {

struct Figure {
  std::string title;
  Geometry geometry;
  Layer layer;
  int slice = 0;
  ColourScale scale;
  PointSet data;  ///< Those in the slice are marked.
};

/// An SVG picture of a map with its axes and its legend, for slides.
std::string writeFigure(const Figure& figure);

/// A figure of the first layer, through the middle of a volume.
std::string writeSvg(const GridView& grid);

}  // namespace geoloom
