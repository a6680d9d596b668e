#pragma once

#include <vector>

#include "stats/variogram/pairs.hpp"

namespace geoloom {

/// Classes of distance. Class i holds the lags above i · width, up to (i + 1) · width.
struct Lags {
  double width = 1;
  int count = 15;

  /// Classes that reach a third of a box's diagonal, as in gstat.
  static Lags suiting(Point extent, int count = 15);

  double reach() const { return width * count; }
};

/// The lags within tolerances, in degrees, of an azimuth and of a dip. 90 lets all through.
struct Direction {
  double azimuth = 0;
  double dip = 0;
  double tolerance = 90;
  double dipTolerance = 90;
};

struct VariogramPoint {
  double lag = 0;  ///< The mean distance of the pairs.
  double gamma = 0;
  double pairs = 0;
};

/// Matheron's estimator, without the classes that hold no pair.
std::vector<VariogramPoint> experimentalVariogram(const Pairs& pairs, const Lags& lags,
                                                  const Direction& direction = {},
                                                  const Context& context = {});

/// γ by lag vector, on cells of `cell` from -radius to radius. A cell without pairs is unknown.
Grid variogramMap(const Pairs& pairs, Point cell, Int3 radius, const Context& context = {});

}  // namespace geoloom
