#include "spectral/spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/matrix.hpp"
#include "stats/summary.hpp"

namespace geoloom {

double Spectrum::variance() const {
  return std::accumulate(power.begin(), power.end(), 0.0);
}

void Spectrum::rescaleTo(double wanted) {
  if (const double now = variance(); now > 0) scale(power, wanted / now);
}

std::vector<double> Spectrum::covariance() const {
  Complexes<double> values(power.begin(), power.end());
  transform(torus, values, Sense::inverse);
  std::vector<double> result(values.size());
  for (size_t i = 0; i < values.size(); ++i) result[i] = values[i].real();
  return result;
}

Spectrum modelSpectrum(Int3 torus, const Geometry& geometry, const Covariance& covariance,
                       const Context& context) {
  Complexes<double> values(cellCount(torus));
  context.part(0.3).parallelRuns(static_cast<int>(values.size()), 1 << 16, [&](int begin, int end) {
    for (int i = begin; i < end; ++i)
      values[i] = covariance(geometry.lag(signedCell(torus, cellAt(torus, i))));
  });
  transform(torus, values, Sense::forward, context.part(0.7));
  Spectrum spectrum{torus, std::vector<double>(values.size())};
  for (size_t i = 0; i < values.size(); ++i) {
    const double power = values[i].real() / volume(torus);
    spectrum.power[i] = std::max(power, 0.0);
    spectrum.clippedMass -= std::min(power, 0.0) / covariance.sill();
  }
  spectrum.rescaleTo(covariance.sill());
  return spectrum;
}

Spectrum imageSpectrum(Int3 torus, const Grid& image, const Context& context) {
  const Summary summary = summarize(image.values);
  // Winding a larger image round the torus samples its transform at the torus's frequencies.
  Complexes<double> values(cellCount(torus));
  Box::of(image.geometry.size).forEach([&](Int3 cell) {
    if (!std::isnan(image.at(cell)))
      values[wrappedIndex(torus, cell)] += image.at(cell) - summary.mean;
  });
  transform(torus, values, Sense::forward, context);
  Spectrum spectrum{torus, std::vector<double>(values.size())};
  for (size_t i = 1; i < values.size(); ++i) spectrum.power[i] = std::norm(values[i]);
  spectrum.rescaleTo(summary.variance);
  return spectrum;
}

Int3 paddedTorus(Int3 grid) {
  return smoothSize(grid + Int3{grid.x / 4, grid.y / 4, grid.z / 4});
}

Complexes<double> withRandomPhases(const Spectrum& spectrum, Random random, SelfConjugate rule) {
  Complexes<double> values(spectrum.power.size());
  Box::of(spectrum.torus).forEach([&](Int3 frequency) {
    const int own = flatIndex(spectrum.torus, frequency);
    const int conjugate = wrappedIndex(spectrum.torus, frequency * -1);
    if (conjugate < own) return;
    const double amplitude = std::sqrt(spectrum.power[own]);
    const std::complex<double> value = std::polar(amplitude, random.uniform(0, 360 * degree));
    values[conjugate] = std::conj(value);
    values[own] = own != conjugate                ? value
                  : rule == SelfConjugate::cosine ? value.real()
                                                  : std::copysign(amplitude, value.real());
  });
  return values;
}

Grid centredMap(Int3 torus, Int3 radius, Point step, const std::function<double(int)>& valueAt) {
  for (int axis = 0; axis < 3; ++axis) radius[axis] = std::min(radius[axis], (torus[axis] - 1) / 2);
  Grid map = filledGrid(radius * 2 + Int3{1, 1, 1}, 0);
  map.geometry.cell = step;
  map.geometry.origin = map.geometry.lag(radius * -1);
  Box::around({}, radius).forEach([&](Int3 cell) {
    map.at(cell + radius) = static_cast<float>(valueAt(wrappedIndex(torus, cell)));
  });
  return map;
}

Point frequencyStep(Int3 torus, Point cell) {
  Point step;
  for (int axis = 0; axis < 3; ++axis)
    step[axis] = std::clamp(1 / (torus[axis] * cell[axis]), 1e-12, 1e12);
  return step;
}

}  // namespace geoloom
