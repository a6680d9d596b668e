#pragma once

#include <functional>
#include <span>

#include "base/context.hpp"
#include "model/points.hpp"

namespace geoloom {

/// Pairs of values that lie one lag apart, in either sense.
struct Pair {
  Point lag;
  double gamma = 0;  ///< Half their mean squared difference.
  double count = 1;
};

/// All that a variogram needs to know of points or of a grid.
struct Pairs {
  using Visit = std::function<void(std::span<const Pair>)>;

  Point extent;  ///< Of the box round the values.
  /// Hands over the pairs in batches, the same each time.
  std::function<void(const Visit&, const Context&)> forEach;
  double variance = 0;  ///< Of the values: the level that their variogram averages to.
};

/// All pairs of 3000 points.
constexpr double usualMostPairs = 4.5e6;

/// Of more than `most` pairs, a random selection is taken in which each point has an equal part.
/// For classes, a pair counts 1 if it differs, which sums the variograms of all indicators.
Pairs pairsOfPoints(std::vector<Datum> data, double most = usualMostPairs, bool classes = false);

/// The pairs of known cells up to `reach` apart, by FFT (Marcotte, 1996).
Pairs pairsOfGrid(const Grid& grid, double reach, const Context& context = {});

double gridPairsBytes(const Geometry& geometry, double reach);

}  // namespace geoloom
