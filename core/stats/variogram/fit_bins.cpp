#include "stats/variogram/fit_bins.hpp"

#include <algorithm>
#include <cmath>

namespace geoloom {
namespace {

constexpr int dipBands = 4;

struct Sums {
  Point lag;
  double distance = 0;
  double gamma = 0;
  double count = 0;

  void add(const Pair& pair, Point folded, double length) {
    lag = lag + folded * pair.count;
    distance += pair.count * length;
    gamma += pair.count * pair.gamma;
    count += pair.count;
  }
};

/// Into the eastern half and upward or, with a single sector, onto the x axis too. The fitted
/// models have no dip, so they do not tell such lags apart.
Point fold(Point lag, int sectors) {
  if (sectors == 1) return {std::sqrt(lag.x * lag.x + lag.y * lag.y), 0, std::abs(lag.z)};
  const double sense = lag.x < 0 || (lag.x == 0 && lag.y < 0) ? -1 : 1;
  return {sense * lag.x, sense * lag.y, std::abs(lag.z)};
}

int directionOf(Point folded, double length, int sectors) {
  const double rise = folded.z / length;
  const int band = rise < 0.15 ? 0 : rise < 0.6 ? 1 : rise < 0.95 ? 2 : 3;
  if (sectors == 1 || band == 3) return band * sectors;
  const double turn = std::atan2(std::abs(folded.x), folded.y) / (180 * degree);
  return band * sectors + std::min(static_cast<int>(turn * sectors + 1e-9), sectors - 1);
}

}  // namespace

FitBins binForFit(const Pairs& pairs, const Lags& lags, int sectors, const Context& context) {
  FitBins result{.shortestLag = HUGE_VAL};
  const double width = std::max(pairs.extent.x, pairs.extent.y);
  if (pairs.extent.z > 0)
    result.verticalScale = width > pairs.extent.z ? pairs.extent.z / width : 1;
  const double flatness = result.verticalScale > 0 ? result.verticalScale : 1;

  std::vector<Sums> byClass(lags.count);
  std::vector<Sums> byDirection(byClass.size() * dipBands * sectors);
  pairs.forEach(
      [&](std::span<const Pair> batch) {
        for (const Pair& pair : batch) {
          const Point lag{pair.lag.x, pair.lag.y, pair.lag.z / flatness};
          const double distance = length(lag);
          if (distance == 0 || distance > lags.reach()) continue;
          const int index =
              std::min(static_cast<int>(std::ceil(distance / lags.width)), lags.count) - 1;
          const Point folded = fold(lag, sectors);
          byClass[index].add(pair, folded, distance);
          byDirection[directionOf(folded, distance, sectors) * lags.count + index].add(pair, folded,
                                                                                       distance);
        }
      },
      context);

  for (size_t i = 0; i < byDirection.size(); ++i) {
    const Sums& sums = byDirection[i];
    if (sums.count == 0) continue;
    // The whole class's distance, so that one very close pair cannot outweigh all the rest.
    const Sums& all = byClass[i % lags.count];
    const double distance = all.distance / all.count;
    Point lag = sums.lag * (sums.distance / sums.count / length(sums.lag));
    lag.z *= flatness;
    result.bins.push_back({lag, sums.gamma / sums.count, sums.count / (distance * distance)});
    result.shortestLag = std::min(result.shortestLag, distance);
  }
  return result;
}

}  // namespace geoloom
