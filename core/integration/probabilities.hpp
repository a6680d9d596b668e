#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "base/limits.hpp"

namespace geoloom {

/// A number for each class, at one place.
using PerClass = std::array<double, limits::classes>;

/// The probability of each class at some places: one map after another. At an unknown place all
/// are NaN.
struct Probabilities {
  Probabilities() = default;
  Probabilities(int classCount, size_t placeCount)
      : classes(classCount), places(placeCount), values(classCount * placeCount, NAN) {}

  int classes = 0;
  size_t places = 0;
  std::vector<float> values;

  float& at(int code, size_t place) { return values[code * places + place]; }
  float at(int code, size_t place) const { return values[code * places + place]; }
  bool knows(size_t place) const { return !std::isnan(values[place]); }
  std::span<const float> of(int code) const {
    return std::span(values).subspan(code * places, places);
  }

  /// Of equally likely classes, the first.
  int likeliest(size_t place) const;
  void makeCertain(size_t place, int code);
  /// Sets a place in proportion to some weights, of which one must be positive.
  void setShares(size_t place, const PerClass& weights);
  Probabilities select(std::span<const int> chosen) const;
  /// The reverse of `select`, for places counted from `first`.
  void setPlaces(std::span<const int> chosen, const Probabilities& given, int first = 0);
  /// Of each class, over the known places.
  std::vector<double> means() const;
};

/// No logarithm is taken of a probability nearer to 0 or 1 than this.
constexpr double leastProbability = 1e-6;

inline double logit(double p, double doubt = leastProbability) {
  p = std::clamp(p, doubt, 1 - doubt);
  return std::log(p / (1 - p));
}

inline double logistic(double logOdds) {
  return 1 / (1 + std::exp(std::min(-logOdds, 700.0)));
}

/// ln Σ exp(terms), without the term numbered `skipped`.
double logSumExp(std::span<const double> terms, int skipped = -1);

/// Turns logarithms of weights into shares that add up to 1.
void softmax(std::span<double> terms);

}  // namespace geoloom
