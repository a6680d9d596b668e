#pragma once

#include "integration/probabilities.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// Turns a standard normal field into classes: each cell takes the first class at which its
/// cumulative probability reaches Φ of the field. A cell with unknown probabilities is unknown.
void drawByField(const Probabilities& probabilities, std::span<const float> classes,
                 std::span<float> field);

/// Along each axis, the range of the spherical model that reaches half its sill at the same lag as
/// the commonest class's map does.
Point rangesOfMaps(const Probabilities& probabilities, const Geometry& geometry);

}  // namespace geoloom
