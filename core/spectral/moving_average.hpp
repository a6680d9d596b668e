#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/fft.hpp"
#include "base/random.hpp"
#include "model/covariance.hpp"
#include "model/grid.hpp"
#include "spectral/stationary_field.hpp"

namespace geoloom {

/// The FFT moving average (Le Ravalec, Noetinger and Hu, 2000): white noise convolved with the
/// square root of the covariance, on a torus padded so that opposite edges do not meet.
///
/// It simulates the nested structures and leaves the nugget to the caller. The noise belongs to
/// the cells, not to the torus, so with one seed the field changes gradually with the model.
class MovingAverage : public StationaryField {
 public:
  MovingAverage(const Geometry& geometry, const Covariance& covariance,
                const Context& context = {});

  /// The first torus tried: max(n - 1 + a, 2a) cells along each axis, for a covariance that dies
  /// out within a cells, as far as memory allows.
  static Int3 initialTorus(const Geometry& geometry, const Covariance& covariance);

  /// The next to try, if memory allows one.
  static std::optional<Int3> largerTorus(Int3 grid, Int3 torus);

  Int3 torus() const { return filter_.size(); }

  double clippedMass() const override { return clippedMass_; }

  void realize(Random random, std::span<float> field, const Context& context) const override;

 private:
  void computeGain(const Covariance& covariance, const Context& context);

  Geometry geometry_;
  CyclicFilter filter_;
  std::vector<float> gain_;
  double clippedMass_ = 0;
};

}  // namespace geoloom
