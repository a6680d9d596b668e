#include "model/drawing.hpp"

#include <algorithm>
#include <cmath>

namespace geoloom {

void drawStroke(Grid& grid, Point from, Point to, double radius, float value) {
  const Int3 size = grid.geometry.size;
  Box box;
  for (int axis = 0; axis < 2; ++axis) {
    const auto [low, high] = std::minmax({from[axis], to[axis]});
    const double side = size[axis];
    box.low[axis] = static_cast<int>(std::clamp(std::floor(low - radius), 0.0, side));
    box.high[axis] = static_cast<int>(std::clamp(std::ceil(high + radius), -1.0, side));
  }
  box.low.z = box.high.z = static_cast<int>(from.z);
  const Point along{to.x - from.x, to.y - from.y, 0};
  const double length2 = dot(along, along);
  box.clippedTo(size).forEach([&](Int3 cell) {
    const Point offset{cell.x - from.x, cell.y - from.y, 0};
    const double t = length2 > 0 ? std::clamp(dot(offset, along) / length2, 0.0, 1.0) : 0;
    const Point away = offset - along * t;
    if (dot(away, away) <= radius * radius) grid.at(cell) = value;
  });
}

void floodFill(Grid& grid, Int3 start, float value) {
  const float old = grid.at(start);
  if (sameValue(old, value)) return;
  std::vector<Int3> open{start};
  grid.at(start) = value;
  while (!open.empty()) {
    const Int3 cell = open.back();
    open.pop_back();
    for (const Int3 step : {Int3{1, 0, 0}, Int3{-1, 0, 0}, Int3{0, 1, 0}, Int3{0, -1, 0}}) {
      const Int3 next = cell + step;
      if (!contains(grid.geometry.size, next) || !sameValue(grid.at(next), old)) continue;
      grid.at(next) = value;
      open.push_back(next);
    }
  }
}

Grid resizedCanvas(const Grid& grid, Int3 size, float fill) {
  Grid resized{grid.geometry, std::vector<float>(cellCount(size), fill), grid.name, grid.classes};
  resized.geometry.size = size;
  Box::of(grid.geometry.size).clippedTo(size).forEach([&](Int3 cell) {
    resized.at(cell) = grid.at(cell);
  });
  return resized;
}

}  // namespace geoloom
