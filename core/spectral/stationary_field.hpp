#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "base/text.hpp"

namespace geoloom {

/// A source of unconditional fields with mean zero, made from a covariance's spectrum.
class StationaryField {
 public:
  virtual ~StationaryField() = default;

  virtual void realize(Random random, std::span<float> field, const Context& context) const = 0;

  /// The negative part of the spectrum that had to be dropped, as a share of the variance.
  virtual double clippedMass() const = 0;
  static constexpr double negligibleMass = 1e-4;

  void warnOfClipping(std::vector<std::string>& warnings) const {
    if (clippedMass() <= negligibleMass) return;
    warnings.push_back(concat(
        "The range is too long to embed this grid exactly: ", rounded(100 * clippedMass(), 2),
        "% of the variance was negative in the spectrum and was dropped, so the variogram may be ",
        "off by about that share of the sill."));
  }
};

}  // namespace geoloom
