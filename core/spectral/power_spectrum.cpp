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
  if (!options.finish || data_.empty()) return;
  checkKrigingSize(data_.size());
  const std::vector<double> correlation = spectrum_.covariance();
  system_.emplace(
      static_cast<int>(data_.size()),
      [&](int i, int j) {
        return correlation[wrappedIndex(spectrum_.torus, data_[i].cell - data_[j].cell)];
      },
      1e-4, context);
}

/// The kriged map is the dual weights convolved with the covariance: a product of spectra.
void PowerSpectrumSimulation::krigeResiduals(Complexes<float>& spectrum) const {
  if (!system_) return;
  const Int3 torus = spectrum_.torus;
  std::vector<double> weights = residualsAt(torus, spectrum, data_);
  system_->solve(weights);
  Complexes<float> spikes(spectrum.size());
  for (size_t i = 0; i < data_.size(); ++i)
    spikes[flatIndex(torus, data_[i].cell)] = static_cast<float>(weights[i]);
  transform(torus, spikes, Sense::forward);
  for (size_t i = 0; i < spikes.size(); ++i)
    spectrum[i] += spikes[i] * static_cast<float>(spectrum_.power[i]);
}

PowerSpectrumSimulation::Trace PowerSpectrumSimulation::realize(Random random,
                                                                std::span<float> field,
                                                                const Context& context) const {
  const Int3 torus = spectrum_.torus;
  Trace trace;
  for (const std::complex<double> value : withRandomPhases(spectrum_, random.child(0)))
    trace.spectrum.emplace_back(value);
  const bool searches = !data_.empty() && options_.search != PhaseSearch::none;
  if (searches) {
    trace.misfits =
        options_.search == PhaseSearch::iteration
            ? iteratePhases(torus, trace.spectrum, data_, options_.limits, context.part(0.9))
            : evolvePhases(torus, trace.spectrum, data_, options_.limits, random.child(1),
                           context.part(0.9));
  }
  krigeResiduals(trace.spectrum);
  Complexes<float> values = trace.spectrum;
  transform(torus, values, Sense::inverse, context.part(searches ? 0.1 : 1));
  for (std::complex<float>& value : values) value *= static_cast<float>(deviation_);
  cropTorus(torus, values, options_.mean, grid_, field);
  return trace;
}

}  // namespace geoloom
