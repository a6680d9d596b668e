#pragma once

#include "catalog/arguments.hpp"
#include "catalog/job.hpp"

namespace geoloom {

constexpr const char* gridFamily = "grid";

namespace param {

constexpr IntegerListKey grid{"grid"};
constexpr ListKey origin{"origin"};
constexpr ListKey cell{"cell"};

}  // namespace param

/// The size for a method with no training image to take it from.
constexpr Geometry usualFieldGrid{{256, 256, 0}};

/// "grid", "origin" and "cell".
std::vector<Parameter> gridParameters();

/// The grid that a job asks for. Origin and cell default to 0 and 1, and the size to the usual one.
///
/// Data that a method made keep its grid. With other data and no size or origin, the grid covers
/// the data, in the usual cells unless they are 1. It is a map if the usual grid is one, and else
/// follows the data; a usual depth of 0 says so for a method that has no preference.
Geometry chooseGeometry(const Arguments& arguments, const PointSet& data, const Geometry& usual);

/// The geometry as values of those three parameters.
void recordGeometry(const Geometry& geometry, Values& values);

/// Whether the grid holds all the data, and they spread over a fair part of it.
bool covers(const Geometry& geometry, const PointSet& points);

}  // namespace geoloom
