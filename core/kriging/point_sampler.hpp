#pragma once

#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "model/covariance.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// Extends a Gaussian field simulated on a grid to points between and beyond its cell centres.
///
/// Interpolation would give such points too little variance. Instead each is drawn, as in
/// sequential Gaussian simulation, given the nearest cells and the nearest points drawn before it.
class PointSampler {
 public:
  /// The field has the covariance's nested structures and no nugget.
  PointSampler(const Geometry& geometry, const Covariance& covariance,
               std::span<const Point> positions, const Context& context = {});

  std::vector<double> sample(std::span<const float> field, Random random) const;

 private:
  struct Draw {
    std::vector<int> cells;
    std::vector<int> points;
    std::vector<double> weights;  ///< Of the cells, then the points.
    double deviation = 0;
  };

  static Draw plan(const Geometry& geometry, const Covariance& covariance,
                   std::span<const Point> earlier, Point position);

  std::vector<Draw> draws_;
};

}  // namespace geoloom
