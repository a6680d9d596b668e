#pragma once

#include <cmath>
#include <initializer_list>
#include <vector>

namespace geoloom {

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
inline double roundStep(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

/// The round numbers from `low` to `high` that are at least `spacing` apart.
inline std::vector<double> roundTicks(double low, double high, double spacing) {
  std::vector<double> ticks;
  if (!(high > low && spacing > 0) || !std::isfinite(high - low)) return ticks;
  const double step = roundStep(spacing);
  const double first = std::ceil(low / step - 1e-6);
  for (int i = 0; i < 100 && (first + i) * step <= high + 1e-6 * step; ++i)
    ticks.push_back((first + i) * step);
  return ticks;
}

}  // namespace geoloom
