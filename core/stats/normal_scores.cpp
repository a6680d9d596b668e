#include "stats/normal_scores.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/error.hpp"

namespace geoloom {
namespace {

double interpolate(const std::vector<double>& from, const std::vector<double>& to, double x) {
  if (x <= from.front()) return to.front();
  if (!(x < from.back())) return to.back();
  const auto i = std::upper_bound(from.begin(), from.end(), x) - from.begin();
  return to[i - 1] + (to[i] - to[i - 1]) * (x - from[i - 1]) / (from[i] - from[i - 1]);
}

}  // namespace

double normalQuantile(double p) {
  if (p > 0.5) return -normalQuantile(1 - p);
  // Newton's method on ln Φ, which is concave, so it climbs to the root from this low start.
  double z = -std::sqrt(-2 * std::log(p));
  for (int i = 0; i < 50; ++i) {
    const double below = std::erfc(-z / std::numbers::sqrt2) / 2;
    const double density = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
    const double step = std::log(p / below) * below / density;
    z += step;
    if (std::abs(step) < 1e-14) break;
  }
  return z;
}

NormalScores::NormalScores(std::vector<double> values) : values_(std::move(values)) {
  std::sort(values_.begin(), values_.end());
  if (values_.empty() || values_.front() == values_.back()) {
    refuse("Normal scores need data with at least two different values. Add data, or turn the ",
           "transform off.");
  }
  const auto count = static_cast<double>(values_.size());
  for (int i = 0; i < values_.size(); ++i) scores_.push_back(normalQuantile((i + 0.5) / count));
}

double NormalScores::score(double value) const {
  const auto [first, last] = std::equal_range(values_.begin(), values_.end(), value);
  if (first == last) return interpolate(values_, scores_, value);
  const auto ranks = (first - values_.begin()) + (last - values_.begin());
  return normalQuantile(static_cast<double>(ranks) / static_cast<double>(2 * values_.size()));
}

double NormalScores::value(double score) const noexcept {
  return interpolate(scores_, values_, score);
}

}  // namespace geoloom
