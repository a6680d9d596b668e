#pragma once

#include "integration/probabilities.hpp"

namespace geoloom {

/// How good some probabilities turned out to be.
struct Skill {
  /// The places where one class's probability lay in a tenth of its range.
  struct Bin {
    double forecast = 0;  ///< Their mean probability.
    double observed = 0;  ///< The share of them that had the class.
    double count = 0;
  };

  size_t count = 0;
  double brier = 0;  ///< ½ Σ (P - I)² over the classes, which for two is that of either one.
  double logLoss = 0;
  double accuracy = 0;  ///< Of the likeliest class.
  std::array<Bin, 10> reliability{};
};

/// A place whose label is negative, or whose probabilities are unknown, does not count. The
/// reliability is that of class `code`.
Skill assess(const Probabilities& probabilities, std::span<const int> labels, int code);

}  // namespace geoloom
