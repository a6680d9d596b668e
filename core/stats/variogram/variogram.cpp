#include "stats/variogram/variogram.hpp"

#include <algorithm>
#include <cmath>

namespace geoloom {
namespace {

class Cone {
 public:
  explicit Cone(const Direction& direction)
      : along_(bearing(direction.azimuth)),
        level_(std::cos(direction.dip * degree)),
        up_(std::sin(direction.dip * degree)),
        // The allowance keeps a lag that lies exactly on the edge.
        leastInPlan_(std::cos(direction.tolerance * degree) - 1e-12),
        leastInSection_(std::cos(direction.dipTolerance * degree) - 1e-12) {}

  bool holds(Point lag, double length) const noexcept {
    const double plan = std::sqrt(lag.x * lag.x + lag.y * lag.y);
    const double ahead = dot(lag, along_);
    return std::abs(ahead) >= leastInPlan_ * plan &&
           std::abs(std::copysign(plan, ahead) * level_ + lag.z * up_) >= leastInSection_ * length;
  }

 private:
  Point along_;
  double level_;
  double up_;
  double leastInPlan_;
  double leastInSection_;
};

}  // namespace

Lags Lags::suiting(Point extent, int count) {
  const double diagonal = length(extent);
  return {diagonal > 0 ? diagonal / 3 / count : 1, count};
}

std::vector<VariogramPoint> experimentalVariogram(const Pairs& pairs, const Lags& lags,
                                                  const Direction& direction,
                                                  const Context& context) {
  const Cone cone(direction);
  std::vector<VariogramPoint> points(lags.count);
  pairs.forEach(
      [&](std::span<const Pair> batch) {
        for (const Pair& pair : batch) {
          const double distance = length(pair.lag);
          if (distance > lags.reach() || !cone.holds(pair.lag, distance)) continue;
          const int index = static_cast<int>(std::ceil(distance / lags.width)) - 1;
          VariogramPoint& sums = points[std::clamp(index, 0, lags.count - 1)];
          sums.lag += pair.count * distance;
          sums.gamma += pair.count * pair.gamma;
          sums.pairs += pair.count;
        }
      },
      context);
  std::erase_if(points, [](const VariogramPoint& point) { return point.pairs == 0; });
  for (VariogramPoint& point : points) {
    point.lag /= point.pairs;
    point.gamma /= point.pairs;
  }
  return points;
}

Grid variogramMap(const Pairs& pairs, Point cell, Int3 radius, const Context& context) {
  Grid map = filledGrid(radius * 2 + Int3{1, 1, 1}, missing);
  map.geometry.cell = cell;
  map.geometry.origin = map.geometry.lag(radius * -1);
  std::vector<double> sums(map.values.size());
  std::vector<double> counts(map.values.size());
  pairs.forEach(
      [&](std::span<const Pair> batch) {
        for (const Pair& pair : batch) {
          const std::optional<Int3> at = map.geometry.locate(pair.lag);
          if (!at) continue;
          sums[flatIndex(map.geometry.size, *at)] += pair.count * pair.gamma;
          counts[flatIndex(map.geometry.size, *at)] += pair.count;
        }
      },
      context);
  // The opposite lag is as far from the end of storage as this one is from its start.
  for (size_t i = 0, opposite = sums.size() - 1; i < sums.size(); ++i, --opposite) {
    const double count = counts[i] + counts[opposite];
    if (count > 0) map.values[i] = static_cast<float>((sums[i] + sums[opposite]) / count);
  }
  return map;
}

}  // namespace geoloom
