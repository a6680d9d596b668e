#include "kriging/inverse_distance.hpp"

#include <cmath>
#include <utility>

namespace geoloom {
namespace {

std::vector<Point> inCellUnits(const Geometry& grid, std::vector<Point> positions) {
  for (Point& position : positions) position = grid.toCells(position);
  return positions;
}

double inverseDistanceMean(std::span<const Neighbour> neighbours, std::span<const double> values) {
  double sum = 0;
  double totalWeight = 0;
  for (const auto& [distance2, index] : neighbours) {
    if (!(std::abs(values[index]) < 3e38)) continue;
    // A point at the very centre of the cell outweighs all others, without a division by 0.
    const double weight = 1 / (distance2 + 1e-9);
    sum += weight * values[index];
    totalWeight += weight;
  }
  return sum / totalWeight;
}

}  // namespace

InverseDistance::InverseDistance(const Geometry& grid, std::vector<Point> positions, int neighbours)
    : size_(grid.size),
      tree_(inCellUnits(grid, std::move(positions)), Metric{}),
      neighbours_(neighbours) {}

void InverseDistance::interpolate(std::span<const std::span<const double>> variables, int firstCell,
                                  Matrix& estimates) const {
  NearestPoints nearest(tree_, neighbours_);
  for (int i = 0; i < estimates.rows(); ++i) {
    const auto around = nearest.around(Geometry{}.lag(cellAt(size_, firstCell + i)));
    for (int j = 0; j < variables.size(); ++j)
      estimates(i, j) = inverseDistanceMean(around, variables[j]);
  }
}

}  // namespace geoloom
