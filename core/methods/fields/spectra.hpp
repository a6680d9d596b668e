#pragma once

// What the methods that work with a spectrum share.

#include <algorithm>

#include "catalog/method.hpp"
#include "methods/fields/keys.hpp"
#include "spectral/spectrum.hpp"

namespace geoloom {

inline Parameter padParameter(const char* group) {
  return {.signature = param::pad,
          .label = "Pad the grid",
          .help = "Work on a grid a quarter larger, so that the map does not wrap round.",
          .defaultValue = true,
          .group = group,
          .advanced = true};
}

inline Int3 torusOf(const Geometry& geometry, const Arguments& arguments) {
  return arguments.flag(param::pad) ? paddedTorus(geometry.size) : geometry.size;
}

/// The output "amplitude", out to `radius`. It spans four decades, and the weakest waves lie at its
/// floor.
inline Output amplitudeMap(const Spectrum& spectrum, Int3 radius, Point cell) {
  const double floor =
      std::max(1e-8 * *std::max_element(spectrum.power.begin(), spectrum.power.end()), 1e-60);
  return outputOf(
      "amplitude",
      centredMap(spectrum.torus, radius, frequencyStep(spectrum.torus, cell),
                 [&](int i) { return std::log10(std::max(spectrum.power[i], floor)) / 2; }));
}

std::vector<StatisticSpec> shapeStatistics();

/// Adds those statistics, and the output "correlation".
void addShapes(const Spectrum& spectrum, const Geometry& geometry, Result& result);

/// Seconds for the hold-out search and the final fit.
inline double sparseFitSeconds(Int3 torus) {
  return 2e-5 * volume(torus);
}

}  // namespace geoloom
