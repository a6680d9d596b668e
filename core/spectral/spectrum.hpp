#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/dft.hpp"
#include "base/random.hpp"
#include "model/covariance.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// A power spectrum on a torus: each frequency's part of the variance, s(v) = |Z(v)|² / N².
struct Spectrum {
  Int3 torus;
  std::vector<double> power;
  double clippedMass = 0;  ///< What was negative, as a share of the variance.

  double variance() const;
  void rescaleTo(double wanted);

  /// The covariance at each lag of the torus.
  std::vector<double> covariance() const;
};

/// The spectrum of a covariance at the wrapped lags. What is negative is dropped, and the rest
/// rescaled to the sill.
Spectrum modelSpectrum(Int3 torus, const Geometry& geometry, const Covariance& covariance,
                       const Context& context = {});

/// The periodogram of an image less its mean, at the frequencies of any torus. It has the variance
/// of the known cells.
Spectrum imageSpectrum(Int3 torus, const Grid& image, const Context& context = {});

/// A grid and a quarter more, so that opposite edges are not neighbours.
Int3 paddedTorus(Int3 grid);

/// A frequency that is its own conjugate can have no phase but 0 or π.
enum class SelfConjugate {
  sign,    ///< Its amplitude, with a random sign.
  cosine,  ///< Yao's rule: its amplitude times the cosine of a random phase, which loses power.
};

/// Amplitudes √s with uniform phases, paired so that the inverse transform is real.
Complexes<double> withRandomPhases(const Spectrum& spectrum, Random random,
                                   SelfConjugate rule = SelfConjugate::sign);

/// Copies the real part of a torus's first cells to a grid, and adds `mean`.
template <class Real>
void cropTorus(Int3 torus, const Complexes<Real>& values, double mean, Int3 grid,
               std::span<float> field) {
  Box::of(grid).forEach([&, next = field.begin()](Int3 cell) mutable {
    *next++ = static_cast<float>(mean + values[flatIndex(torus, cell)].real());
  });
}

/// A map of `valueAt(index)` for the lags or frequencies up to `radius`, with 0 in the middle.
Grid centredMap(Int3 torus, Int3 radius, Point step, const std::function<double(int)>& valueAt);

/// The distance between frequencies, in cycles per unit of length.
Point frequencyStep(Int3 torus, Point cell);

}  // namespace geoloom
