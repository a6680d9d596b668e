#include "model/points.hpp"

#include <algorithm>
#include <tuple>

namespace geoloom {

std::vector<double> PointSet::values() const {
  return valuesOf(data);
}

std::vector<Point> positionsOf(std::span<const Datum> data) {
  std::vector<Point> result;
  result.reserve(data.size());
  for (const Datum& datum : data) result.push_back(datum.position);
  return result;
}

std::vector<double> valuesOf(std::span<const Datum> data) {
  std::vector<double> result;
  result.reserve(data.size());
  for (const Datum& datum : data) result.push_back(datum.value);
  return result;
}

PointSet PointSet::where(const std::function<bool(size_t)>& test) const {
  PointSet result{{}, name, classes, {}, frame};
  for (const Attribute& attribute : attributes) result.attributes.push_back({attribute.name});
  for (size_t i = 0; i < data.size(); ++i) {
    if (!test(i)) continue;
    result.data.push_back(data[i]);
    for (size_t j = 0; j < attributes.size(); ++j)
      result.attributes[j].values.push_back(attributes[j].values[i]);
  }
  return result;
}

std::pair<Point, Point> bounds(std::span<const Datum> data) {
  Point low = data.front().position;
  Point high = low;
  for (const Datum& datum : data) {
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

void sortByPosition(std::vector<Datum>& data) {
  const auto key = [](const Datum& d) {
    return std::tie(d.position.z, d.position.y, d.position.x, d.value);
  };
  std::sort(data.begin(), data.end(),
            [&](const Datum& a, const Datum& b) { return key(a) < key(b); });
}

std::vector<Datum> mergeDuplicates(std::vector<Datum> data, bool classes) {
  sortByPosition(data);
  std::vector<Datum> merged;
  merged.reserve(data.size());
  int copies = 0;
  int run = 0;
  int longestRun = 0;
  for (size_t i = 0; i < data.size(); ++i) {
    run = i > 0 && data[i] == data[i - 1] ? run + 1 : 1;
    if (i == 0 || merged.back().position != data[i].position) {
      merged.push_back(data[i]);
      copies = longestRun = 1;
    } else if (!classes) {
      merged.back().value += (data[i].value - merged.back().value) / ++copies;
    } else if (run > longestRun) {
      longestRun = run;
      merged.back() = data[i];
    }
  }
  return merged;
}

}  // namespace geoloom
