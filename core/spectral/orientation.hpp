#pragma once

#include "spectral/spectrum.hpp"

namespace geoloom {

/// The direction and size of the bodies in a field. With no variance, all are NaN.
struct BodyShape {
  double azimuth = NAN;  ///< Of their long axis in plan: 0 to 180 degrees, clockwise from north.
  double length = NAN;
  double width = NAN;
  double thickness = NAN;  ///< In a volume.
};

/// The full axes of the ellipse that has the inertia of the lags, joined to lag 0, at which the
/// correlation is above 0.4.
BodyShape shapeFromCorrelation(const Spectrum& spectrum, Point cell);

/// Elahi Naraghi's: bodies lie across the strongest frequencies, those with 90% of the power, and
/// a size is one over a bandwidth. The sharp edges of real bodies make these sizes too small.
BodyShape shapeFromBandwidth(const Spectrum& spectrum, Point cell);

}  // namespace geoloom
