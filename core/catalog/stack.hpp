#pragma once

#include "catalog/output.hpp"
#include "io/read.hpp"

namespace geoloom {

// Putting several grids into one input of layers.

/// Grids on one geometry as its variables. Refuses grids that differ in size.
Output stackGrids(std::span<const Grid> grids);

/// Every variable of a grid file that is all numbers.
Output stackVariables(const Import& import);

/// The layers of `first`, and then those of `second`. A name that is taken gets a number.
Output stacked(Output first, const Output& second);

/// The same for grids of any size, which are padded with unknown cells to the largest.
Output stackedWithPadding(Output first, const Output& second);

/// The layers of such a stack, each at its own size again.
std::vector<Grid> withoutPadding(const Output& stack);

/// Whether two grids of one size have the same origin and cells in plan, or one does not say.
bool liesAlike(const Geometry& a, const Geometry& b);

}  // namespace geoloom
