#pragma once

#include "base/context.hpp"
#include "rock/moduli.hpp"
#include "rock/pore_space.hpp"

namespace geoloom {

struct ElasticOptions {
  Moduli grain{37, 44};
  Moduli pore;
  double tolerance = 1e-3;  ///< Of the energy that is still out of balance, as a share of all.
  int mostPasses = 300;     ///< For each pair of strains.
};

struct Homogenized {
  Moduli moduli;
  int passes = 0;
  bool converged = true;
};

/// The moduli of a rock that repeats along each axis, by Moulinec and Suquet's FFT scheme with
/// conjugate gradients in place of its plain repetition. They are the energies under one
/// compression and five shears: of an anisotropic rock, Voigt's mean over all directions.
Homogenized effectiveModuli(const PoreSpace& rock, const ElasticOptions& options,
                            const Context& context = {});

/// A box of at most `side` cells along each axis, of a size that transforms quickly. Of up to 125
/// places, it is where the porosity is nearest to the whole rock's.
Box representativeBox(const PoreSpace& rock, int side);

}  // namespace geoloom
