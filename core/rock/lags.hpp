#pragma once

#include "rock/pore_space.hpp"

namespace geoloom {

/// Along one axis, for each lag h from 0. Both end where the grid does.
struct LagCurves {
  /// E[(I(u) - φ)(I(u + h) - φ)] / (φ - φ²). NaN in a rock of one phase.
  std::vector<double> autocorrelation;
  /// The chance that h + 1 cells in a row are all pores.
  std::vector<double> connectivity;
};

LagCurves lagCurves(const PoreSpace& rock, int axis, int longestLag);

/// The lag at which the mean autocorrelation along x and y has fallen to a tenth.
int correlationRange(const PoreSpace& section);

}  // namespace geoloom
