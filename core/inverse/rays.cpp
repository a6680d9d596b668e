#include "inverse/rays.hpp"

#include <algorithm>
#include <cmath>

namespace geoloom {

void addStraightPath(const Geometry& section, Point from, Point to, RayPath& path) {
  // In cells from the grid's corner.
  const Point start = section.toCells(from) + Point{0.5, 0.5, 0};
  const Point span = section.toCells(to) - section.toCells(from);
  const double whole = std::hypot(to.x - from.x, to.y - from.y);
  const auto nextBorder = [&](int axis, double reached) {
    if (span[axis] == 0) return HUGE_VAL;
    const double at = start[axis] + reached * span[axis];
    const double border = span[axis] > 0 ? std::floor(at + 1e-9) + 1 : std::ceil(at - 1e-9) - 1;
    return (border - start[axis]) / span[axis];
  };
  for (double reached = 0; reached < 1;) {
    const double next = std::min({1.0, nextBorder(0, reached), nextBorder(1, reached)});
    Int3 cell;
    for (int axis = 0; axis < 2; ++axis)
      cell[axis] = std::clamp(static_cast<int>(start[axis] + span[axis] * (reached + next) / 2), 0,
                              section.size[axis] - 1);
    const int index = flatIndex(section.size, cell);
    if (path.empty() || path.back().index != index) path.push_back({index, 0});
    path.back().length += whole * (next - reached);
    reached = next;
  }
}

}  // namespace geoloom
