#include "kriging/point_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kriging/cholesky.hpp"

namespace geoloom {
namespace {

constexpr size_t pointNeighbours = 12;

/// Adds 4 × 4 (× 4) cells, `stride` apart, around a position given in cells, or as near as the
/// grid allows.
void addStencil(Int3 size, Point position, int stride, std::vector<int>& cells) {
  Int3 first;
  Int3 count;
  for (int axis = 0; axis < 3; ++axis) {
    count[axis] = std::min(4, (size[axis] - 1) / stride + 1);
    const double last = size[axis] - 1 - (count[axis] - 1) * stride;
    first[axis] =
        static_cast<int>(std::clamp(std::ceil(position[axis] - 1.5 * stride - 0.5), 0.0, last));
  }
  Box::of(count).forEach([&](Int3 step) {
    const int cell = flatIndex(size, first + step * stride);
    if (std::find(cells.begin(), cells.end(), cell) == cells.end()) cells.push_back(cell);
  });
}

std::vector<int> nearbyCells(const Geometry& geometry, Point position) {
  const Point inCells = geometry.toCells(position);
  std::vector<int> cells;
  addStencil(geometry.size, inCells, 1, cells);
  // From outside, a stretch of the edge as long as the distance to it matters.
  double distance = 0;
  for (int axis = 0; axis < 3; ++axis) {
    distance = std::max({distance, -inCells[axis], inCells[axis] - geometry.size[axis] + 1});
  }
  const double widest = std::max({geometry.size.x, geometry.size.y, geometry.size.z}) / 4.0;
  const int stride = static_cast<int>(std::min(distance, widest));
  if (stride > 1) addStencil(geometry.size, inCells, stride, cells);
  return cells;
}

std::vector<int> nearestPoints(std::span<const Point> points, Point position) {
  std::vector<std::pair<double, int>> ranked(points.size());
  for (int i = 0; i < points.size(); ++i) {
    ranked[i] = {dot(points[i] - position, points[i] - position), i};
  }
  std::vector<int> nearest(std::min(pointNeighbours, points.size()));
  std::partial_sort(ranked.begin(), ranked.begin() + std::ssize(nearest), ranked.end());
  for (size_t i = 0; i < nearest.size(); ++i) nearest[i] = ranked[i].second;
  return nearest;
}

}  // namespace

PointSampler::PointSampler(const Geometry& geometry, const Covariance& covariance,
                           std::span<const Point> positions, const Context& context)
    : draws_(positions.size()) {
  context.parallelRuns(static_cast<int>(positions.size()), 32, [&](int begin, int end) {
    for (int i = begin; i < end; ++i) {
      draws_[i] = plan(geometry, covariance, positions.first(i), positions[i]);
    }
  });
}

PointSampler::Draw PointSampler::plan(const Geometry& geometry, const Covariance& covariance,
                                      std::span<const Point> earlier, Point position) {
  if (const auto cell = geometry.cellCentredOn(position)) {
    return {.cells = {flatIndex(geometry.size, *cell)}, .weights = {1}};
  }
  Draw draw{nearbyCells(geometry, position), nearestPoints(earlier, position)};
  std::erase_if(draw.points, [&](int i) { return geometry.cellCentredOn(earlier[i]).has_value(); });
  std::vector<Point> known;
  known.reserve(draw.cells.size() + draw.points.size());
  for (const int cell : draw.cells) known.push_back(geometry.centre(cellAt(geometry.size, cell)));
  for (const int point : draw.points) known.push_back(earlier[point]);

  const double variance = covariance.continuous({});
  const Cholesky system(
      static_cast<int>(known.size()),
      [&](int i, int j) { return covariance.continuous(known[i] - known[j]); }, 1e-6 * variance);
  std::vector<double> target(known.size());
  for (size_t i = 0; i < known.size(); ++i) target[i] = covariance.continuous(known[i] - position);
  draw.weights = target;
  system.solve(draw.weights);
  const double explained =
      std::inner_product(target.begin(), target.end(), draw.weights.begin(), 0.0);
  draw.deviation = std::sqrt(std::max(0.0, variance - explained));
  return draw;
}

std::vector<double> PointSampler::sample(std::span<const float> field, Random random) const {
  std::vector<double> values;
  values.reserve(draws_.size());
  for (const Draw& draw : draws_) {
    double value = draw.deviation * random.normal();
    auto weight = draw.weights.begin();
    for (const int cell : draw.cells) value += *weight++ * field[cell];
    for (const int point : draw.points) value += *weight++ * values[point];
    values.push_back(value);
  }
  return values;
}

}  // namespace geoloom
