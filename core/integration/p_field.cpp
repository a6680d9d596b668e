#include "integration/p_field.hpp"

#include <utility>

#include "base/text.hpp"
#include "stats/normal_scores.hpp"
#include "stats/summary.hpp"
#include "stats/variogram/grid_variogram.hpp"

namespace geoloom {
namespace {

/// Of a spherical model: the share of its range at which it has half its sill.
constexpr double halfSillLag = 0.3473;

/// In cells. Variance that neighbours do not share is left out, as a nugget is.
double rangeAlong(Int3 size, std::span<const float> map, int axis) {
  const int rowStep = static_cast<int>(map.size() / 50'000) | 1;
  const auto gamma = [&](int cells) {
    Int3 lag;
    lag[axis] = cells;
    return gridVariogram(size, map, lag, rowStep);
  };
  const double sill = summarize(map).variance;
  if (size[axis] < 3 || !(sill > 1e-12)) return std::max(1.0, size[axis] / 5.0);
  const double nugget = std::clamp(2 * gamma(1) - gamma(2), 0.0, sill);
  const double half = (nugget + sill) / 2;
  double before = nugget;
  for (int lag = 1, last = 0; lag < size[axis] / 2; last = std::exchange(lag, lag + 1 + lag / 8)) {
    const double now = gamma(lag);
    if (now > half && now > before)
      return std::max(1.0, (last + (lag - last) * (half - before) / (now - before)) / halfSillLag);
    before = now;
  }
  return size[axis];
}

}  // namespace

void drawByField(const Probabilities& probabilities, std::span<const float> classes,
                 std::span<float> field) {
  for (size_t cell = 0; cell < field.size(); ++cell) {
    double left = normalProbability(field[cell]);
    field[cell] = missing;
    // Rounding may leave something over, which goes to the last class that has a chance.
    for (int k = 0; k < probabilities.classes && left >= 0; ++k) {
      if (probabilities.at(k, cell) > 0) field[cell] = classes[k];
      left -= probabilities.at(k, cell);
    }
  }
}

Point rangesOfMaps(const Probabilities& probabilities, const Geometry& geometry) {
  const std::vector<double> means = probabilities.means();
  const std::span<const float> map = probabilities.of(
      static_cast<int>(std::max_element(means.begin(), means.end()) - means.begin()));
  Point ranges;
  for (int axis = 0; axis < 3; ++axis)
    ranges[axis] = toDigits(geometry.cell[axis] * rangeAlong(geometry.size, map, axis), 2);
  return ranges;
}

}  // namespace geoloom
