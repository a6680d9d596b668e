#include "base/random.hpp"

#include <cmath>
#include <numbers>

namespace geoloom {

double Random::normal() {
  // Box and Muller's transform.
  const double radius = std::sqrt(-2 * std::log(uniform()));
  return radius * std::cos(2 * std::numbers::pi * uniform());
}

}  // namespace geoloom
