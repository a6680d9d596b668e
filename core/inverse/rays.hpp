#pragma once

#include <span>
#include <vector>

#include "model/grid.hpp"

namespace geoloom {

/// Both ends lie in a section, or on its border.
struct Ray {
  Point source;
  Point receiver;
};

/// An entry of G, the length of a ray in a cell. `index` is the cell in a row of G, and the ray in
/// a column.
struct RaySegment {
  int index;
  double length;
};

using RayPath = std::vector<RaySegment>;

/// Adds the cells that a line crosses.
void addStraightPath(const Geometry& section, Point from, Point to, RayPath& path);

inline double timeAlong(const RayPath& path, std::span<const float> slowness) {
  double time = 0;
  for (const auto [cell, length] : path) time += length * slowness[cell];
  return time;
}

}  // namespace geoloom
