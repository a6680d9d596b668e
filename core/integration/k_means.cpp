#include "integration/k_means.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// The nearest of the first `count` centres: its squared distance, and its number.
std::pair<double, int> nearestCentre(const Matrix& centres, int count, std::span<const double> x) {
  std::pair<double, int> nearest{HUGE_VAL, 0};
  for (int c = 0; c < count; ++c)
    nearest = std::min(nearest, {squaredDistance(centres.column(c), x), c});
  return nearest;
}

/// Each is drawn in proportion to its squared distance from those before.
Matrix spreadCentres(const Matrix& points, int count, Random& random) {
  Matrix centres(points.rows(), count);
  addScaled(centres.column(0), 1, points.column(random.below(points.columns())));
  std::vector<double> sums(points.columns());
  for (int made = 1; made < count; ++made) {
    for (int i = 0; i < points.columns(); ++i)
      sums[i] = nearestCentre(centres, made, points.column(i)).first;
    std::partial_sum(sums.begin(), sums.end(), sums.begin());
    if (!(sums.back() > 0)) return centres.firstColumns(made);
    const auto drawn = std::lower_bound(sums.begin(), sums.end(), random.uniform() * sums.back());
    addScaled(centres.column(made), 1, points.column(static_cast<int>(drawn - sums.begin())));
  }
  return centres;
}

/// The occupied steps of a histogram, with running sums.
struct Steps {
  Steps(std::span<const float> values, int count) {
    const Summary range = summarize(values);
    const double width = range.max > range.min ? (range.max - range.min) / count : 1;
    std::vector<std::pair<double, double>> bins(count);
    for (const float value : values) {
      if (std::isnan(value)) continue;
      auto& [members, sum] =
          bins[std::min(static_cast<int>((value - range.min) / width), count - 1)];
      members += 1;
      sum += value - range.mean;
    }
    for (const auto& [members, sum] : bins) {
      if (members == 0) continue;
      counts.push_back(counts.back() + members);
      sums.push_back(sums.back() + sum);
    }
    mean = range.mean;
  }

  int size() const { return static_cast<int>(counts.size()) - 1; }
  double centre(int begin, int end) const {
    return (sums[end] - sums[begin]) / (counts[end] - counts[begin]);
  }
  /// What a cluster takes off the total sum of squares.
  double gain(int begin, int end) const { return centre(begin, end) * (sums[end] - sums[begin]); }

  std::vector<double> counts{0};
  std::vector<double> sums{0};  ///< About the mean.
  double mean;
};

}  // namespace

Matrix kMeans(const Matrix& points, int count, Random random) {
  Matrix centres = spreadCentres(points, count, random);
  std::vector<int> owners(points.columns(), -1);
  for (int pass = 0, moved = 1; pass < 50 && moved > 0; ++pass) {
    Matrix sums(points.rows(), centres.columns());
    std::vector<int> members(centres.columns());
    moved = 0;
    for (int i = 0; i < points.columns(); ++i) {
      const int owner = nearestCentre(centres, centres.columns(), points.column(i)).second;
      moved += std::exchange(owners[i], owner) != owner ? 1 : 0;
      addScaled(sums.column(owner), 1, points.column(i));
      ++members[owner];
    }
    for (int c = 0; c < centres.columns(); ++c) {
      for (int j = 0; j < points.rows() && members[c] > 0; ++j)
        centres(j, c) = sums(j, c) / members[c];
    }
  }
  return centres;
}

Clusters::Clusters(std::span<const float> values, int count) {
  const Steps steps(values, 256);
  count = std::min(count, steps.size());
  if (count < 2) return;
  // Dynamic programming: the best gain of k + 1 clusters of the first steps, and the last's start.
  std::vector<std::vector<std::pair<double, int>>> best(count, {steps.size() + size_t{1}, {-1, 0}});
  for (int end = 1; end <= steps.size(); ++end) {
    best[0][end] = {steps.gain(0, end), 0};
    for (int k = 1; k < count; ++k) {
      for (int begin = k; begin < end; ++begin)
        best[k][end] =
            std::max(best[k][end], {best[k - 1][begin].first + steps.gain(begin, end), begin});
    }
  }
  for (int k = count - 1, end = steps.size(); k > 0; end = best[k--][end].second) {
    const int begin = best[k][end].second;
    const double between =
        (steps.centre(best[k - 1][begin].second, begin) + steps.centre(begin, end)) / 2;
    borders_.push_back(static_cast<float>(steps.mean + between));
  }
}

std::vector<uint8_t> Clusters::of(std::span<const float> values) const {
  std::vector<uint8_t> codes(values.size());
  uint8_t* code = codes.data();
  for (size_t i = 0; i < values.size(); ++i) code[i] = std::isnan(values[i]) ? unknown : 0;
  for (const float border : borders_) {
    for (size_t i = 0; i < values.size(); ++i) code[i] += values[i] > border ? 1 : 0;
  }
  return codes;
}

}  // namespace geoloom
