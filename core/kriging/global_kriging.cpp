#include "kriging/global_kriging.hpp"

#include <cmath>

namespace geoloom {
namespace {

Point centreOf(std::span<const Datum> data) {
  const auto [low, high] = bounds(data);
  return (low + high) * 0.5;
}

}  // namespace

GlobalKriging::GlobalKriging(std::vector<Datum> data, const KrigingOptions& options,
                             const Context& context)
    : Kriging(std::move(data), options),
      centre_(centreOf(this->data())),
      reach_(correlation().reach(1e-14)),
      system_(buildSystem(context)) {}

KrigingSystem GlobalKriging::buildSystem(const Context& context) const {
  const std::vector<Point>& at = positions();
  Matrix terms(static_cast<int>(at.size()), driftTerms());
  for (int term = 0; term < terms.columns(); ++term) {
    for (int i = 0; i < terms.rows(); ++i) terms(i, term) = drift(term, at[i] - centre_);
  }
  return {[&](int i, int j) { return correlation()(at[i] - at[j]); }, terms, residuals(), context};
}

/// The data that any cell of the tile is correlated with, and then the drift.
std::vector<int> GlobalKriging::rowsInReach(const Geometry& geometry, Box tile) const {
  const Point low = geometry.centre(tile.low) - reach_;
  const Point high = geometry.centre(tile.high) + reach_;
  const auto count = static_cast<int>(positions().size());
  std::vector<int> rows;
  for (int i = 0; i < count; ++i) {
    const Point p = positions()[i];
    if (p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y && p.z >= low.z &&
        p.z <= high.z)
      rows.push_back(i);
  }
  for (int term = 0; term < driftTerms(); ++term) rows.push_back(count + term);
  return rows;
}

Regularization GlobalKriging::krigeTile(const Geometry& geometry, Box tile,
                                        std::span<Estimate> estimates) const {
  const std::vector<int> rows = rowsInReach(geometry, tile);
  const auto count = static_cast<int>(positions().size());
  const int width = tile.size().x;
  Matrix sides(static_cast<int>(estimates.size()), static_cast<int>(rows.size()));
  for (int j = 0; j < sides.columns(); ++j) {
    double* next = sides.column(j).data();
    if (rows[j] >= count) {
      tile.forEach(
          [&](Int3 cell) { *next++ = drift(rows[j] - count, geometry.centre(cell) - centre_); });
      continue;
    }
    Box{tile.low, {tile.low.x, tile.high.y, tile.high.z}}.forEach([&](Int3 start) {
      correlation().addRow(geometry.centre(start) - positions()[rows[j]], geometry.cell.x, 1,
                           std::span(next, width));
      next += width;
    });
  }
  system_.krige(rows, sides, estimates);
  return system_.regularization();
}

std::vector<Estimate> GlobalKriging::crossValidate(const Context& context) const {
  std::vector<Estimate> estimates(positions().size());
  for (int i = 0; i < estimates.size(); ++i) estimates[i] = inDataUnits(system_.leaveOut(i));
  context.advance(1);
  return estimates;
}

std::vector<KrigingWeight> GlobalKriging::weightsAt(Point target) const {
  std::vector<double> side;
  for (const Point position : positions()) side.push_back(correlation()(target - position));
  for (int term = 0; term < driftTerms(); ++term) side.push_back(drift(term, target - centre_));
  const std::vector<double> solution = system_.weights(side);
  std::vector<KrigingWeight> weights(positions().size());
  for (int i = 0; i < weights.size(); ++i) weights[i] = {i, solution[i]};
  return weights;
}

}  // namespace geoloom
