#pragma once

#include "catalog/job.hpp"

namespace geoloom {

/// The size for a method with no training image to take it from.
constexpr Int3 usualFieldSize{256, 256, 0};

/// "grid", "origin" and "cell".
std::vector<Parameter> gridParameters();

/// The grid that a job asks for. Origin and cell default to 0 and 1, and the size to `usualSize`.
/// With data and no size or origin, the grid covers the data: as a map if `usualSize.z` is 1, else
/// as the data require. A `usualSize.z` of 0 means "a map, unless the data say otherwise".
Geometry chooseGeometry(const Arguments& arguments, const PointSet& data, Int3 usualSize);

/// The geometry as values of those three parameters.
void recordGeometry(const Geometry& geometry, Values& values);

}  // namespace geoloom
