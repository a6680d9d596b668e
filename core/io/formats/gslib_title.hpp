#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "model/grid.hpp"

namespace geoloom {

/// The grid that a GSLIB title declares outright: "nx ny nz", perhaps followed by the cell size
/// and the first cell's corner, or "name (nx x ny x nz)".
std::optional<Geometry> declaredGeometry(std::string_view title);

/// The grid of `cells` cells that a title mentions in prose, such as "nx,ny = 50, xmin = 0.5".
std::optional<Geometry> mentionedGeometry(std::string_view title, size_t cells);

/// The numbers of a line, or none if it holds anything else.
std::vector<double> onlyNumbers(std::string_view line);

/// A whole number, 1 or more.
bool isCount(double value);

/// Two or three numbers as a size, refused if beyond the limits.
Int3 sizeFrom(std::span<const double> sides);

}  // namespace geoloom
