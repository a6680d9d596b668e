#pragma once

#include <optional>

#include "kriging/cholesky.hpp"
#include "spectral/phase_search.hpp"
#include "spectral/spectrum.hpp"

namespace geoloom {

enum class PhaseSearch { kriged, iteration, genetic, none };

struct PowerSpectrumOptions {
  double mean = 0;
  PhaseSearch search = PhaseSearch::kriged;
  PhaseSearchOptions limits;  ///< Its tolerance is in standard deviations.
  bool finish = true;         ///< Krige what misfit is left, at some cost to the amplitudes.
};

/// Fields with a given power spectrum, conditioned through their phases. It is immutable, so any
/// number of threads may draw realizations from it.
class PowerSpectrumSimulation {
 public:
  /// The spectrum must have some variance.
  PowerSpectrumSimulation(Int3 grid, Spectrum spectrum, std::vector<CellDatum> data,
                          const PowerSpectrumOptions& options, const Context& context = {});

  struct Trace {
    std::vector<double> misfits;  ///< In standard deviations, before any kriging.
    Complexes<float> spectrum;    ///< Of the finished field, likewise.
  };

  Trace realize(Random random, std::span<float> field, const Context& context = {}) const;

 private:
  void overwriteCells(Complexes<float>& spectrum, std::span<const double> residuals) const;
  void krige(Complexes<float>& spectrum, std::vector<double> residuals) const;
  std::vector<double> search(Complexes<float>& spectrum, Random random,
                             const Context& context) const;

  Int3 grid_;
  double deviation_;
  Spectrum spectrum_;  ///< Like the data, in standard deviations from the mean.
  std::vector<CellDatum> data_;
  PowerSpectrumOptions options_;
  std::optional<Cholesky> system_;
};

}  // namespace geoloom
