#pragma once

#include "spectral/spectrum.hpp"
#include "spectral/stationary_field.hpp"

namespace geoloom {

struct FourierIntegralOptions {
  bool pad = true;       ///< Without it the field is periodic, and its variogram mirrors halfway.
  bool correct = false;  ///< Yao's shift and rescale: an exact mean and variance.
  SelfConjugate selfConjugate = SelfConjugate::sign;
};

/// The Fourier integral method (Yao, 2004): the model's amplitudes with random phases.
///
/// All its fields have one periodic variogram, the model's, and the mean ±√μ, where μ = s(0). So
/// their variance is the sill less μ. The correction takes out μ and multiplies the rest by
/// R = sill / (sill - μ), which mends mean and variance, and multiplies the variogram by R.
class FourierIntegral : public StationaryField {
 public:
  FourierIntegral(const Geometry& geometry, const Covariance& covariance,
                  const FourierIntegralOptions& options, const Context& context = {});

  static Int3 initialTorus(const Geometry& geometry, const Covariance& covariance, bool pad);

  const Spectrum& spectrum() const { return spectrum_; }
  double clippedMass() const override { return spectrum_.clippedMass; }

  /// μ and R, whether or not the correction is made.
  double meanPower() const { return meanPower_; }
  double rescaling() const { return rescaling_; }

  /// The whole torus, in the real parts.
  Complexes<double> periodicField(Random random, const Context& context = {}) const;

  void realize(Random random, std::span<float> field, const Context& context) const override;

 private:
  Int3 grid_;
  SelfConjugate selfConjugate_;
  Spectrum spectrum_;
  double meanPower_ = 0;
  double rescaling_ = 1;
};

}  // namespace geoloom
