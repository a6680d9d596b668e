#include "io/resample.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/cells.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

/// The old cells whose centres lie under a new one or, if there are none, the nearest.
Box footprint(Int3 cell, Int3 from, Int3 to) {
  Box box;
  for (int axis = 0; axis < 3; ++axis) {
    const auto edge = [&](double position) { return position * from[axis] / to[axis]; };
    box.low[axis] = static_cast<int>(edge(cell[axis] + 0.5));
    box.high[axis] = box.low[axis];
    if (to[axis] >= from[axis]) continue;
    box.low[axis] = static_cast<int>(std::lround(edge(cell[axis])));
    box.high[axis] = static_cast<int>(std::lround(edge(cell[axis] + 1))) - 1;
  }
  return box;
}

/// Unknown if most of the footprint is.
double merged(const std::vector<double>& values, Int3 size, const Box& box,
              const std::vector<float>& classes) {
  std::array<int, limits::classes> votes{};
  double sum = 0;
  int known = 0;
  box.forEach([&](Int3 cell) {
    const double value = values[flatIndex(size, cell)];
    if (std::isnan(value)) return;
    ++known;
    sum += value;
    if (!classes.empty())
      ++votes[std::lower_bound(classes.begin(), classes.end(), static_cast<float>(value)) -
              classes.begin()];
  });
  if (2 * known < volume(box.size())) return NAN;
  return classes.empty() ? sum / known
                         : classes[std::max_element(votes.begin(), votes.end()) - votes.begin()];
}

}  // namespace

void crop(FileContent& grid, const Box& window) {
  Geometry geometry = grid.geometry.value_or(Geometry{});
  const Int3 size = window.size();
  if (!contains(geometry.size, window.low) || !contains(geometry.size, window.high) || size.x < 1 ||
      size.y < 1) {
    refuse("\"crop\" asks for ", size.x, " × ", size.y, " cells from (", window.low.x, ", ",
           window.low.y, "), but that must be at least one cell, and within the grid's ",
           sizeText(geometry.size), ".");
  }
  for (Column& column : grid.columns) {
    if (!column.values.empty()) column.values = valuesIn(window, geometry.size, column.values);
  }
  if (!grid.colours.empty()) grid.colours = valuesIn(window, geometry.size, grid.colours);
  grid.geometry = {size, grid.isPicture ? geometry.origin : geometry.centre(window.low),
                   geometry.cell};
}

void resize(FileContent& grid, Int3 size) {
  Geometry geometry = grid.geometry.value_or(Geometry{});
  checkValueCount(volume(size) * static_cast<double>(grid.columns.size()));
  for (Column& column : grid.columns) {
    for (double& value : column.values) value = std::abs(value) < 3e38 ? value : NAN;
    const std::vector<float> classes =
        distinctValues(std::vector<float>(column.values.begin(), column.values.end()))
            .value_or(std::vector<float>{});
    std::vector<double> values;
    values.reserve(cellCount(size));
    Box::of(size).forEach([&](Int3 cell) {
      values.push_back(
          merged(column.values, geometry.size, footprint(cell, geometry.size, size), classes));
    });
    column.values = std::move(values);
  }
  for (int axis = 0; axis < 3 && !grid.isPicture; ++axis) {
    const double cell = geometry.cell[axis] * geometry.size[axis] / size[axis];
    geometry.origin[axis] += (cell - geometry.cell[axis]) / 2;
    geometry.cell[axis] = cell;
  }
  geometry.size = size;
  grid.geometry = geometry;
  grid.colours.clear();
}

}  // namespace geoloom
