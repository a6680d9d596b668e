#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "base/ticks.hpp"

namespace geoloom {

/// Equal bins with round edges. Each holds its lower edge, and the last its upper one too.
struct Bins {
  double low = 0;
  double width = 1;
  int count = 1;

  /// No more than about `most` bins that cover a span.
  static Bins covering(double low, double high, int most) {
    const double width = roundStep(high > low ? (high - low) / most : std::max(1.0, std::abs(low)));
    const double first = std::floor(low / width + 1e-6);
    return {first * width, width,
            std::max(1, static_cast<int>(std::ceil(high / width - first - 1e-6)))};
  }

  double edge(int bin) const { return low + bin * width; }
  double centre(int bin) const { return low + (bin + 0.5) * width; }

  /// Each bin's share of the known values, which have equal weights unless `weights` has any.
  template <class Values>
  std::vector<double> shares(const Values& values, std::span<const double> weights = {}) const {
    std::vector<double> result(count);
    double total = 0;
    for (size_t i = 0; i < values.size(); ++i) {
      // The allowance is for values on an edge that were rounded to single precision.
      const double place = (values[i] - low) / width + 1e-5;
      const double weight = weights.empty() ? 1 : weights[i];
      if (!std::isnan(place)) total += weight;
      if (place >= 0 && place < count + 2e-5)
        result[std::min(static_cast<int>(place), count - 1)] += weight;
    }
    for (double& share : result) share /= total;
    return result;
  }
};

/// The share of the known values that equal each class.
template <class Values>
std::vector<double> classShares(const Values& values, std::span<const float> classes,
                                std::span<const double> weights = {}) {
  std::vector<double> result(classes.size());
  double total = 0;
  for (size_t i = 0; i < values.size(); ++i) {
    const double weight = weights.empty() ? 1 : weights[i];
    if (!std::isnan(values[i])) total += weight;
    const auto found = std::find(classes.begin(), classes.end(), static_cast<float>(values[i]));
    if (found != classes.end()) result[found - classes.begin()] += weight;
  }
  for (double& share : result) share /= total;
  return result;
}

}  // namespace geoloom
