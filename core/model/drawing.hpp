#pragma once

#include "model/grid.hpp"

namespace geoloom {

// Hard-edged drawing on a grid, in cell coordinates: smoothing would invent classes.

/// Sets the cells of layer `from.z` that lie within `radius` of a line segment.
void drawStroke(Grid& grid, Point from, Point to, double radius, float value);

/// Sets the cells of one layer that equal the `start` cell and touch it, edge to edge.
void floodFill(Grid& grid, Int3 start, float value);

/// The grid cut or extended to `size` from its first cell. New cells get `fill`.
Grid resizedCanvas(const Grid& grid, Int3 size, float fill);

/// Equality under which two unknown values are the same.
inline bool sameValue(float a, float b) {
  return a == b || (a != a && b != b);
}

}  // namespace geoloom
