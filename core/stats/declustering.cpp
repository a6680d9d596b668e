#include "stats/declustering.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "base/matrix.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

constexpr int shifts = 4;
constexpr int sideCount = 20;

double widthOf(Point extent) {
  const double plan = std::max(extent.x, extent.y);
  return plan > 0 ? plan : extent.z > 0 ? extent.z : 1;
}

}  // namespace

std::vector<double> cellWeights(std::span<const Datum> data, double side) {
  const auto [low, high] = bounds(data);
  const Point extent = high - low;
  const Point cell{side, side, extent.z > 0 ? side * extent.z / widthOf(extent) : 1};
  std::vector<double> weights(data.size());
  std::vector<const int*> occupants(data.size());
  for (int shift = 0; shift < shifts; ++shift) {
    std::unordered_map<uint64_t, int> counts;
    for (size_t i = 0; i < data.size(); ++i) {
      uint64_t key = 0;
      for (int axis = 0; axis < 3; ++axis) {
        const double cells = (data[i].position - low)[axis] / cell[axis] + (shift + 0.5) / shifts;
        key = key << 21 | static_cast<uint64_t>(std::min(cells, 0x1p21 - 1));
      }
      occupants[i] = &++counts[key];
    }
    const double perCell = 1.0 * data.size() / (shifts * counts.size());
    for (size_t i = 0; i < data.size(); ++i) weights[i] += perCell / *occupants[i];
  }
  return weights;
}

Declustering decluster(std::span<const Datum> data, double side, const Context& context) {
  const auto [low, high] = bounds(data);
  const std::vector<double> values = valuesOf(data);
  Declustering result{side, {}, std::vector<double>(sideCount), std::vector<double>(sideCount)};
  context.parallelRuns(sideCount, 1, [&, width = widthOf(high - low)](int i, int /*end*/) {
    result.sidesTried[i] = toDigits(width * (i + 1) / (3 * sideCount), 3);
    result.means[i] = dot(cellWeights(data, result.sidesTried[i]), values) / values.size();
  });
  if (!(side > 0)) {
    const double plain = summarize(values).mean;
    const auto furthest = std::max_element(
        result.means.begin(), result.means.end(),
        [&](double a, double b) { return std::abs(a - plain) < std::abs(b - plain); });
    result.side = result.sidesTried[furthest - result.means.begin()];
  }
  result.weights = cellWeights(data, result.side);
  return result;
}

}  // namespace geoloom
