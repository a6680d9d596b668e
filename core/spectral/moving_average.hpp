#pragma once

#include <span>
#include <vector>

#include "base/fft.hpp"
#include "base/random.hpp"
#include "model/covariance.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// The FFT moving average (Le Ravalec, Noetinger and Hu, 2000): white noise convolved with the
/// square root of the covariance, on a torus padded so that opposite edges do not meet.
///
/// It simulates the nested structures and leaves the nugget to the caller. The noise belongs to
/// the cells, not to the torus, so with one seed the field changes gradually with the model.
class MovingAverage {
 public:
  MovingAverage(const Geometry& geometry, const Covariance& covariance,
                const Context& context = {});

  /// The first torus tried: max(n - 1 + a, 2a) cells along each axis, for a covariance that dies
  /// out within a cells, as far as memory allows.
  static Int3 initialTorus(const Geometry& geometry, const Covariance& covariance);

  Int3 torus() const { return filter_.size(); }

  /// The negative part of the spectrum that had to be dropped, as a share of the variance.
  double clippedMass() const { return clippedMass_; }
  static constexpr double negligibleMass = 1e-4;

  void realize(Random random, std::span<float> field, const Context& context = {}) const;

 private:
  void computeGain(const Covariance& covariance, const Context& context);

  Geometry geometry_;
  CyclicFilter filter_;
  std::vector<float> gain_;
  double clippedMass_ = 0;
};

}  // namespace geoloom
