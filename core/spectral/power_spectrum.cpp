#include "spectral/power_spectrum.hpp"

#include <cmath>

#include "kriging/dual_kriging.hpp"

namespace geoloom {

PowerSpectrumSimulation::PowerSpectrumSimulation(Int3 grid, Spectrum spectrum,
                                                 std::vector<CellDatum> data,
                                                 const PowerSpectrumOptions& options,
                                                 const Context& context)
    : grid_(grid),
      deviation_(std::sqrt(spectrum.variance())),
      spectrum_(std::move(spectrum)),
      data_(std::move(data)),
      options_(options) {
  spectrum_.rescaleTo(1);
  for (CellDatum& datum : data_) datum.value = (datum.value - options.mean) / deviation_;
  if (data_.empty() || !(options.finish || options.search == PhaseSearch::kriged)) return;
  checkKrigingSize(data_.size());
  const std::vector<double> correlation = spectrum_.covariance();
  system_.emplace(
      static_cast<int>(data_.size()),
      [&](int i, int j) {
        return correlation[wrappedIndex(spectrum_.torus, data_[i].cell - data_[j].cell)];
      },
      1e-4, context);
}

void PowerSpectrumSimulation::overwriteCells(Complexes<float>& spectrum,
                                             std::span<const double> residuals) const {
  const Complexes<float> spikes = spikeSpectrum(spectrum_.torus, data_, residuals);
  const float share = 1 / static_cast<float>(spikes.size());
  for (size_t i = 0; i < spikes.size(); ++i) spectrum[i] += spikes[i] * share;
}

/// The kriged map is the dual weights convolved with the covariance: a product of spectra.
void PowerSpectrumSimulation::krige(Complexes<float>& spectrum,
                                    std::vector<double> residuals) const {
  system_.value().solve(residuals);
  const Complexes<float> spikes = spikeSpectrum(spectrum_.torus, data_, residuals);
  for (size_t i = 0; i < spikes.size(); ++i)
    spectrum[i] += spikes[i] * static_cast<float>(spectrum_.power[i]);
}

/// Kriging is the projection on the data when each wave counts by one over its power. Restoring the
/// amplitudes is a projection in that norm too, so the kriged iteration converges like the plain.
std::vector<double> PowerSpectrumSimulation::search(Complexes<float>& spectrum, Random random,
                                                    const Context& context) const {
  if (options_.search == PhaseSearch::genetic)
    return evolvePhases(spectrum_.torus, spectrum, data_, options_.limits, random, context);
  const auto correct = [&](Complexes<float>& waves, std::vector<double> residuals) {
    if (options_.search == PhaseSearch::kriged) return krige(waves, std::move(residuals));
    overwriteCells(waves, residuals);
  };
  return iteratePhases(spectrum_.torus, spectrum, data_, correct, options_.limits, context);
}

PowerSpectrumSimulation::Trace PowerSpectrumSimulation::realize(Random random,
                                                                std::span<float> field,
                                                                const Context& context) const {
  const Int3 torus = spectrum_.torus;
  Trace trace;
  for (const std::complex<double> value : withRandomPhases(spectrum_, random.child(0)))
    trace.spectrum.emplace_back(value);
  const bool searches = !data_.empty() && options_.search != PhaseSearch::none;
  if (searches) trace.misfits = search(trace.spectrum, random.child(1), context.part(0.9));
  if (options_.finish && !data_.empty())
    krige(trace.spectrum, residualsAt(torus, trace.spectrum, data_));
  Complexes<float> values = trace.spectrum;
  transform(torus, values, Sense::inverse, context.part(searches ? 0.1 : 1));
  for (std::complex<float>& value : values) value *= static_cast<float>(deviation_);
  cropTorus(torus, values, options_.mean, grid_, field);
  return trace;
}

}  // namespace geoloom
