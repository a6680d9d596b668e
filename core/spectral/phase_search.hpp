#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/dft.hpp"
#include "base/random.hpp"
#include "model/points.hpp"

namespace geoloom {

// Two ways to condition a field while it keeps its amplitudes (Elahi Naraghi, chapter 5). Each
// changes the phases in `spectrum`, whose unscaled inverse transform is the field, and returns the
// root mean square misfit at the data before its first step and after each.

struct PhaseSearchOptions {
  double tolerance = 0.01;  ///< The misfit that ends the search.
  int steps = 2000;         ///< The most passes, or generations.
  int population = 100;
  int phases = 64;  ///< How many of the strongest waves evolve.
};

/// Adds to a spectrum that of a field which has these residuals at the data.
using Correction = std::function<void(Complexes<float>& spectrum, std::vector<double> residuals)>;

/// Alternating projections: put the data in, then put the amplitudes back. The search also ends
/// when the misfit no longer falls. If the correction changes only the data's cells, it never
/// rises.
std::vector<double> iteratePhases(Int3 torus, Complexes<float>& spectrum,
                                  std::span<const CellDatum> data, const Correction& correct,
                                  const PhaseSearchOptions& options, const Context& context = {});

/// A genetic search, with tournaments, uniform crossover, Gaussian mutation and elitism.
std::vector<double> evolvePhases(Int3 torus, Complexes<float>& spectrum,
                                 std::span<const CellDatum> data, const PhaseSearchOptions& options,
                                 Random random, const Context& context = {});

/// Each datum less the field's value there.
std::vector<double> residualsAt(Int3 torus, Complexes<float> spectrum,
                                std::span<const CellDatum> data, const Context& context = {});

/// The unscaled transform of a field that has these heights at the data, and is 0 elsewhere.
Complexes<float> spikeSpectrum(Int3 torus, std::span<const CellDatum> data,
                               std::span<const double> heights);

}  // namespace geoloom
