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

double normalProbability(double z) {
  return std::erfc(-z / std::numbers::sqrt2) / 2;
}

double normalQuantile(double p) {
  if (p > 0.5) return -normalQuantile(1 - p);
  // Newton's method on ln Φ, which is concave, so it climbs to the root from this low start.
  double z = -std::sqrt(-2 * std::log(p));
  for (int i = 0; i < 50; ++i) {
    const double below = normalProbability(z);
    const double density = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
    const double step = std::log(p / below) * below / density;
    z += step;
    if (std::abs(step) < 1e-14) break;
  }
  return z;
}

NormalScores::NormalScores(std::span<const double> values, std::span<const double> weights) {
  std::vector<std::pair<double, double>> sample(values.size());
  for (size_t i = 0; i < values.size(); ++i)
    sample[i] = {values[i], weights.empty() ? 1 : weights[i]};
  std::sort(sample.begin(), sample.end());
  if (sample.empty() || sample.front().first == sample.back().first) {
    refuse("Normal scores need data with at least two different values. Add data, or turn the ",
           "transform off.");
  }
  double total = 0;
  for (const auto& [value, weight] : sample) total += weight;
  double below = 0;
  for (size_t i = 0; i < sample.size();) {
    const double belowTies = below;
    const double tied = sample[i].first;
    for (; i < sample.size() && sample[i].first == tied; below += sample[i++].second) {
      values_.push_back(tied);
      scores_.push_back(normalQuantile((below + sample[i].second / 2) / total));
    }
    const bool alone = i == sharedScores_.size() + 1;
    sharedScores_.resize(i,
                         alone ? scores_.back() : normalQuantile((belowTies + below) / 2 / total));
  }
}

double NormalScores::score(double value) const {
  const auto above = std::lower_bound(values_.begin(), values_.end(), value);
  if (above != values_.end() && *above == value) return sharedScores_[above - values_.begin()];
  return interpolate(values_, scores_, value);
}

double NormalScores::value(double score) const noexcept {
  return interpolate(scores_, values_, score);
}

}  // namespace geoloom
