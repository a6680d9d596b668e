#pragma once

#include <cstdint>

#include "kriging/gaussian_data.hpp"
#include "sequential/sequential_plan.hpp"

namespace geoloom {

/// What indicator simulation draws from: classes, or the intervals of a continuous variable.
struct Indicators {
  /// The levels are the classes, or else the thresholds, each of which closes an interval.
  Indicators(std::vector<float> rising, bool areClasses, std::span<const double> values,
             std::span<const double> weights = {});

  /// The class or interval of a value.
  int indexOf(double value) const;

  std::vector<float> levels;
  bool categorical;
  std::vector<double> proportions;
  std::vector<std::vector<double>> members;  ///< Each interval's data, in order.
};

/// Turns kriged probabilities, which may be negative, into a distribution. Classes are clipped and
/// rescaled. Intervals get GSLIB's order correction: the mean of an upward and a downward pass
/// over the cumulative distribution.
void correctOrder(std::span<double> probabilities, bool categorical) noexcept;

/// Sequential indicator simulation, with one correlogram for all indicators, and so one set of
/// simple-kriging weights. Immutable, so threads may share it.
class SequentialIndicator {
 public:
  SequentialIndicator(const Geometry& geometry, PlacedData data, Indicators indicators,
                      const CovarianceModel& model, int neighbours, Random path,
                      const Context& context = {});

  std::vector<std::string> warnings() const;

  void realize(Random random, std::span<float> field, const Context& context = {}) const;

 private:
  float valueIn(int index, Random& random) const;

  Geometry geometry_;
  PlacedData data_;
  Indicators indicators_;
  SequentialPlan plan_;
};

}  // namespace geoloom
