#include "model/points.hpp"

#include <algorithm>
#include <tuple>

namespace geoloom {

std::vector<double> PointSet::values() const {
  std::vector<double> result;
  result.reserve(data.size());
  for (const Datum& datum : data) result.push_back(datum.value);
  return result;
}

std::pair<Point, Point> bounds(const PointSet& points) {
  Point low = points.data.front().position;
  Point high = low;
  for (const Datum& datum : points.data) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], datum.position[axis]);
      high[axis] = std::max(high[axis], datum.position[axis]);
    }
  }
  return {low, high};
}

Placement placeInCells(const PointSet& points, const Geometry& geometry) {
  Placement placement;
  std::vector<std::tuple<int, double, double>> claims;  // cell, squared distance, value
  for (const Datum& datum : points.data) {
    const std::optional<Int3> cell = geometry.locate(datum.position);
    if (!cell) {
      ++placement.outside;
      continue;
    }
    Point offset = datum.position - geometry.centre(*cell);
    if (!geometry.isVolume()) offset.z = 0;
    claims.emplace_back(flatIndex(geometry.size, *cell), dot(offset, offset), datum.value);
  }
  std::sort(claims.begin(), claims.end());
  int previous = -1;
  for (const auto& [index, distance, value] : claims) {
    if (index != previous) placement.data.push_back({cellAt(geometry.size, index), value});
    previous = index;
  }
  placement.displaced = claims.size() - placement.data.size();
  return placement;
}

std::vector<std::string> placementWarnings(const Placement& placement) {
  std::vector<std::string> warnings;
  if (placement.outside > 0) {
    warnings.push_back(
        concat("Left out ", counted(placement.outside, "point"), " outside the grid."));
  }
  if (placement.displaced > 0) {
    warnings.push_back(concat("Left out ", counted(placement.displaced, "point"),
                              " sharing a cell with one at least as near to its centre."));
  }
  return warnings;
}

size_t countDuplicates(const PointSet& points) {
  return points.data.size() - mergeDuplicates(points.data).size();
}

std::vector<Datum> mergeDuplicates(std::vector<Datum> data) {
  const auto key = [](const Datum& d) {
    return std::tie(d.position.z, d.position.y, d.position.x, d.value);
  };
  std::sort(data.begin(), data.end(),
            [&](const Datum& a, const Datum& b) { return key(a) < key(b); });
  std::vector<Datum> merged;
  int copies = 0;
  for (const Datum& datum : data) {
    if (merged.empty() || merged.back().position != datum.position) {
      merged.push_back(datum);
      copies = 1;
    } else {
      merged.back().value += (datum.value - merged.back().value) / ++copies;
    }
  }
  return merged;
}

}  // namespace geoloom
