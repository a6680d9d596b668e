#include "spectral/fourier_integral.hpp"

#include "base/error.hpp"
#include "spectral/moving_average.hpp"

namespace geoloom {
namespace {

/// The moving average's tori have four lanes even along an axis of one cell.
Int3 withoutLanes(Int3 torus, Int3 grid) {
  return {grid.x > 1 ? torus.x : 1, grid.y > 1 ? torus.y : 1, torus.z};
}

}  // namespace

Int3 FourierIntegral::initialTorus(const Geometry& geometry, const Covariance& covariance,
                                   bool pad) {
  return pad ? withoutLanes(MovingAverage::initialTorus(geometry, covariance), geometry.size)
             : geometry.size;
}

FourierIntegral::FourierIntegral(const Geometry& geometry, const Covariance& covariance,
                                 const FourierIntegralOptions& options, const Context& context)
    : grid_(geometry.size),
      selfConjugate_(options.selfConjugate),
      spectrum_(modelSpectrum(initialTorus(geometry, covariance, options.pad), geometry, covariance,
                              context)) {
  while (options.pad && spectrum_.clippedMass > negligibleMass) {
    const std::optional<Int3> larger = MovingAverage::largerTorus(grid_, spectrum_.torus);
    if (!larger || volume(withoutLanes(*larger, grid_)) < 1.2 * volume(spectrum_.torus)) break;
    spectrum_ = modelSpectrum(withoutLanes(*larger, grid_), geometry, covariance, context.part(0));
  }
  meanPower_ = spectrum_.power[0];
  rescaling_ = covariance.sill() / (covariance.sill() - meanPower_);
  if (!options.correct) return;
  if (!(rescaling_ > 0 && rescaling_ < 1e9)) {
    refuse("The field is constant over so small a grid, so it has no variance to rescale. Use a ",
           "larger grid or a shorter range, or turn \"correct\" off.");
  }
  spectrum_.power[0] = 0;
  spectrum_.rescaleTo(covariance.sill());
}

Complexes<double> FourierIntegral::periodicField(Random random, const Context& context) const {
  Complexes<double> values = withRandomPhases(spectrum_, random, selfConjugate_);
  transform(spectrum_.torus, values, Sense::inverse, context);
  return values;
}

void FourierIntegral::realize(Random random, std::span<float> field, const Context& context) const {
  cropTorus(spectrum_.torus, periodicField(random, context), 0, grid_, field);
}

}  // namespace geoloom
