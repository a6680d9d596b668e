#pragma once

#include <cmath>
#include <initializer_list>

namespace geoloom {

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
inline double roundStep(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

}  // namespace geoloom
