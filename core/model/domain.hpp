#pragma once

#include <string>

#include "model/array.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// The part of the world that a raster is about.
struct Domain {
  Geometry geometry;
  Array mask;       ///< 0 for each cell that lies outside. Empty if none does.
  std::string crs;  ///< The coordinate system, such as "EPSG:28992". Empty if it is not known.

  bool operator==(const Domain&) const = default;
};

}  // namespace geoloom
