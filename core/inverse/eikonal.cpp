#include "inverse/eikonal.hpp"

#include <algorithm>
#include <array>
#include <queue>
#include <utility>

namespace geoloom {
namespace {

/// The upwind slope of T along an axis is α τ - β.
struct Slope {
  double alpha = 0;
  double beta = 0;
};

/// The root of Σ (α τ - β)² = s² at which T rises from both neighbours, or infinity.
double upwindRoot(Slope a, Slope b, double slowness) {
  const double square = a.alpha * a.alpha + b.alpha * b.alpha;
  const double cross = a.alpha * b.beta - b.alpha * a.beta;
  const double discriminant = square * slowness * slowness - cross * cross;
  if (discriminant < 0 || square == 0) return HUGE_VAL;
  const double tau = (a.alpha * a.beta + b.alpha * b.beta + std::sqrt(discriminant)) / square;
  return a.alpha * tau >= a.beta * (1 - 1e-9) && b.alpha * tau >= b.beta * (1 - 1e-9) ? tau
                                                                                      : HUGE_VAL;
}

double planDistance(Point a, Point b) {
  return length({a.x - b.x, a.y - b.y, 0});
}

}  // namespace

FirstArrivals::FirstArrivals(const Geometry& section, std::span<const float> slowness, Point source)
    : section_(section),
      source_(source),
      apparent_(slowness.size(), HUGE_VAL),
      settled_(slowness.size()) {
  distances_.reserve(slowness.size());
  Box::of(section.size).forEach([&](Int3 cell) {
    distances_.push_back(planDistance(section.centre(cell), source));
  });
  march(slowness);
}

void FirstArrivals::march(std::span<const float> slowness) {
  using Arrival = std::pair<double, int>;
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> front;
  const auto spreadFrom = [&](Int3 cell) {
    for (const Int3 next :
         {cell + Int3{1, 0}, cell - Int3{1, 0}, cell + Int3{0, 1}, cell - Int3{0, 1}}) {
      const int index = flatIndex(section_.size, next);
      if (!contains(section_.size, next) || settled_[index] != 0) continue;
      const double tau = solveAt(next, slowness[index]);
      if (tau >= apparent_[index]) continue;
      apparent_[index] = tau;
      front.emplace(tau * distances_[index], index);
    }
  };

  // The cells round the source are reached by straight rays.
  const Point at = section_.toCells(source_);
  const Int3 nearest{static_cast<int>(std::lround(at.x)), static_cast<int>(std::lround(at.y)), 0};
  const Box start = Box::around(nearest, {1, 1, 0}).clippedTo(section_.size);
  start.forEach([&](Int3 cell) {
    const int index = flatIndex(section_.size, cell);
    RayPath path;
    addStraightPath(section_, source_, section_.centre(cell), path);
    apparent_[index] =
        distances_[index] > 0 ? timeAlong(path, slowness) / distances_[index] : slowness[index];
    settled_[index] = 1;
  });
  start.forEach(spreadFrom);
  while (!front.empty()) {
    const int index = front.top().second;
    front.pop();
    if (std::exchange(settled_[index], 1) == 0) spreadFrom(cellAt(section_.size, index));
  }
}

double FirstArrivals::solveAt(Int3 cell, double slowness) const {
  const int index = flatIndex(section_.size, cell);
  const Point away = section_.centre(cell) - source_;
  const double distance = distances_[index];
  std::array<Slope, 2> upwind;
  std::array<Slope, 2> alone;      // What stands in for an axis that has no say.
  double straightStep = HUGE_VAL;  // From the earliest neighbour, if no upwind root exists.
  for (int axis = 0; axis < 2; ++axis) {
    const double step = section_.cell[axis];
    // In the source's own row, T is least between the cells, and only the distance varies.
    if (std::abs(away[axis]) <= step / 2 * (1 + 1e-9))
      alone[axis] = {std::abs(away[axis]) / distance, 0};
    double earliest = HUGE_VAL;
    for (const int side : {-1, 1}) {
      const int other = index + side * (axis == 0 ? 1 : section_.size.x);
      if (cell[axis] + side < 0 || cell[axis] + side >= section_.size[axis] ||
          settled_[other] == 0 || apparent_[other] * distances_[other] >= earliest)
        continue;
      earliest = apparent_[other] * distances_[other];
      upwind[axis] = {distance / step - side * away[axis] / distance,
                      distance * apparent_[other] / step};
    }
    straightStep = std::min(straightStep, (earliest + step * slowness) / distance);
  }
  double tau = upwind[0].beta > 0 && upwind[1].beta > 0 ? upwindRoot(upwind[0], upwind[1], slowness)
                                                        : HUGE_VAL;
  if (tau < HUGE_VAL) return tau;
  for (int axis = 0; axis < 2; ++axis) {
    if (upwind[axis].beta > 0)
      tau = std::min(tau, upwindRoot(upwind[axis], alone[1 - axis], slowness));
  }
  return tau < HUGE_VAL ? tau : straightStep;
}

double FirstArrivals::timeAt(Point place) const {
  const Point at = section_.toCells(place);
  const Int3 last = Box::of(section_.size).high;
  const double x = std::clamp<double>(at.x, 0, last.x);
  const double y = std::clamp<double>(at.y, 0, last.y);
  const auto west = static_cast<int>(x);
  const auto south = static_cast<int>(y);
  const auto inRow = [&](int row) {
    return std::lerp(apparent_[flatIndex(section_.size, {west, row, 0})],
                     apparent_[flatIndex(section_.size, {std::min(west + 1, last.x), row, 0})],
                     x - west);
  };
  return planDistance(place, source_) *
         std::lerp(inRow(south), inRow(std::min(south + 1, last.y)), y - south);
}

RayPath FirstArrivals::pathFrom(Point receiver) const {
  const double step = std::min(section_.cell.x, section_.cell.y);
  const Point low = section_.origin - section_.cell * 0.5;
  const Point high = low + section_.lag(section_.size);
  RayPath path;
  Point at = receiver;
  for (double left = 4 * planDistance(receiver, source_);
       left > 0 && planDistance(at, source_) > 1.5 * step; left -= step) {
    const Point east{step / 2, 0, 0};
    const Point north{0, step / 2, 0};
    const Point slope{timeAt(at + east) - timeAt(at - east),
                      timeAt(at + north) - timeAt(at - north), 0};
    if (!(length(slope) > 0)) break;
    Point next = at - slope * (step / length(slope));
    next = {std::clamp(next.x, low.x, high.x), std::clamp(next.y, low.y, high.y), 0};
    addStraightPath(section_, std::exchange(at, next), next, path);
  }
  addStraightPath(section_, at, source_, path);
  return path;
}

}  // namespace geoloom
