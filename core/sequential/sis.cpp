#include "sequential/sis.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/limits.hpp"
#include "base/matrix.hpp"
#include "kriging/dual_kriging.hpp"

namespace geoloom {
namespace {

using Probabilities = std::array<double, limits::classes + 1>;

void normalize(std::span<double> shares) noexcept {
  scale(shares, 1 / std::accumulate(shares.begin(), shares.end(), 0.0));
}

}  // namespace

Indicators::Indicators(std::vector<float> rising, bool areClasses, std::span<const double> values,
                       std::span<const double> weights)
    : levels(std::move(rising)),
      categorical(areClasses),
      proportions(levels.size() + (categorical ? 0 : 1), values.empty() ? 1 : 0),
      members(categorical ? 0 : proportions.size()) {
  for (size_t i = 0; i < values.size(); ++i) {
    proportions[indexOf(values[i])] += weights.empty() ? 1 : weights[i];
    if (!categorical) members[indexOf(values[i])].push_back(values[i]);
  }
  normalize(proportions);
  for (std::vector<double>& interval : members) std::sort(interval.begin(), interval.end());
}

int Indicators::indexOf(double value) const {
  return static_cast<int>(
      std::lower_bound(levels.begin(), levels.end(), static_cast<float>(value)) - levels.begin());
}

void correctOrder(std::span<double> probabilities, bool categorical) noexcept {
  if (categorical) {
    for (double& p : probabilities) p = std::max(p, 0.0);
    return normalize(probabilities);
  }
  const size_t last = probabilities.size() - 1;
  Probabilities upward{};
  std::partial_sum(probabilities.begin(), probabilities.end(), upward.begin());
  for (double& p : upward) p = std::clamp(p, 0.0, 1.0);
  upward[last] = 1;
  Probabilities downward = upward;
  for (size_t i = 1; i <= last; ++i) {
    upward[i] = std::max(upward[i], upward[i - 1]);
    downward[last - i] = std::min(downward[last - i], downward[last - i + 1]);
  }
  double below = 0;
  for (size_t i = 0; i <= last; below += probabilities[i++])
    probabilities[i] = (upward[i] + downward[i]) / 2 - below;
}

SequentialIndicator::SequentialIndicator(const Geometry& geometry, PlacedData data,
                                         Indicators indicators, const CovarianceModel& model,
                                         int neighbours, Random path, const Context& context)
    : geometry_(geometry),
      data_(std::move(data)),
      indicators_(std::move(indicators)),
      plan_(geometry, model, positionsOf(data_.data), neighbours, path, context) {}

std::vector<std::string> SequentialIndicator::warnings() const {
  std::vector<std::string> all = data_.warnings;
  if (plan_.addedNugget()) all.push_back(addedNuggetWarning(SequentialPlan::leastPivot));
  return all;
}

/// Within an interval, values follow the data that fall in it.
float SequentialIndicator::valueIn(int index, Random& random) const {
  if (indicators_.categorical) return indicators_.levels[index];
  const std::vector<double>& members = indicators_.members[index];
  if (members.empty())
    return indicators_.levels[std::min<size_t>(index, indicators_.levels.size() - 1)];
  const double place = random.uniform() * static_cast<double>(members.size() - 1);
  const auto below = static_cast<size_t>(place);
  return static_cast<float>(std::lerp(members[below],
                                      members[std::min(below + 1, members.size() - 1)],
                                      place - static_cast<double>(below)));
}

void SequentialIndicator::realize(Random random, std::span<float> field,
                                  const Context& context) const {
  const std::vector<double>& prior = indicators_.proportions;
  std::vector<uint8_t> indices(field.size());
  for (const Datum& datum : data_.data)
    indices.push_back(static_cast<uint8_t>(indicators_.indexOf(datum.value)));
  plan_.walk(context,
             [&](int cell, std::span<const SequentialPlan::Term> terms, float /*deviation*/) {
               Probabilities p{};
               double ofPrior = 1;
               for (const auto [source, weight] : terms) {
                 p[indices[source]] += weight;
                 ofPrior -= weight;
               }
               addScaled(p, ofPrior, prior);
               correctOrder(std::span(p).first(prior.size()), indicators_.categorical);
               // A stream of the cell's own keeps the rest of the map when one datum changes.
               Random draws = random.child(cell);
               int index = 0;
               for (double rest = draws.uniform(); index + 1 < prior.size() && rest >= p[index];)
                 rest -= p[index++];
               indices[cell] = static_cast<uint8_t>(index);
               field[cell] = valueIn(index, draws);
             });
  data_.stamp(geometry_, field);
}

}  // namespace geoloom
