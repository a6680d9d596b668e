#include "stats/exploration.hpp"

#include <algorithm>
#include <cmath>

namespace geoloom {

Description describeSorted(std::span<const double> sorted) {
  Description description{summarize(sorted)};
  if (sorted.empty()) return description;
  const Summary& summary = description.summary;
  const auto count = static_cast<double>(sorted.size());
  double cubes = 0;
  for (const double value : sorted)
    cubes += (value - summary.mean) * (value - summary.mean) * (value - summary.mean);
  if (sorted.size() > 1) description.deviation = std::sqrt(summary.variance * count / (count - 1));
  if (summary.max > summary.min)
    description.skewness = cubes / count / (summary.variance * std::sqrt(summary.variance));
  description.lowerQuartile = quantileOfSorted(sorted, 0.25);
  description.median = quantileOfSorted(sorted, 0.5);
  description.upperQuartile = quantileOfSorted(sorted, 0.75);
  return description;
}

double quantileOfSorted(std::span<const double> sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - static_cast<double>(below));
}

void sortRows(std::vector<uint32_t>& rows, std::span<const double> values, bool falling) {
  // With each value beside its row, the sort need not jump about in memory.
  std::vector<std::pair<double, uint32_t>> keyed;
  keyed.reserve(rows.size());
  for (const uint32_t row : rows)
    keyed.emplace_back(std::isnan(values[row]) ? HUGE_VAL
                       : falling               ? -values[row]
                                               : values[row],
                       row);
  std::sort(keyed.begin(), keyed.end(), [](const auto& a, const auto& b) {
    return a.first < b.first || (a.first == b.first && a.second < b.second);
  });
  for (size_t i = 0; i < rows.size(); ++i) rows[i] = keyed[i].second;
}

std::vector<RowPair> pairsApart(std::span<const Point> positions, double least, double most) {
  std::vector<RowPair> pairs;
  for (uint32_t first = 0; first < positions.size(); ++first) {
    for (uint32_t second = first + 1; second < positions.size(); ++second) {
      const double distance = length(positions[second] - positions[first]);
      if (distance >= least && distance <= most) pairs.push_back({first, second, distance});
    }
  }
  return pairs;
}

double correlationOf(std::span<const double> a, std::span<const double> b) {
  const Summary first = summarize(a);
  const Summary second = summarize(b);
  double sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += (a[i] - first.mean) * (b[i] - second.mean);
  const bool vary = first.max > first.min && second.max > second.min;
  return vary ? sum / static_cast<double>(a.size()) / std::sqrt(first.variance * second.variance)
              : NAN;
}

}  // namespace geoloom
