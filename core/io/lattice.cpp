#include "io/lattice.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/limits.hpp"

namespace geoloom {
namespace {

/// In cells. Coordinates are often rounded when they are written.
constexpr double tolerance = 0.02;

bool fitAxis(std::vector<double> coordinates, int axis, Geometry& geometry) {
  if (std::any_of(coordinates.begin(), coordinates.end(), [](double c) { return std::isnan(c); })) {
    return false;
  }
  std::sort(coordinates.begin(), coordinates.end());
  const double extent = coordinates.back() - coordinates.front();
  geometry.origin[axis] = coordinates.front();
  std::vector<double> gaps;
  for (size_t i = 1; i < coordinates.size(); ++i) {
    const double gap = coordinates[i] - coordinates[i - 1];
    if (gap > 1e-9 * extent) gaps.push_back(gap);
  }
  if (gaps.empty()) return true;
  const double least = *std::min_element(gaps.begin(), gaps.end());
  double steps = 0;
  for (const double gap : gaps) steps += std::round(gap / least);
  if (steps >= limits::side) return false;
  geometry.size[axis] = static_cast<int>(steps) + 1;
  geometry.cell[axis] = extent / steps;
  return std::all_of(coordinates.begin(), coordinates.end(), [&](double c) {
    return std::abs(std::remainder((c - coordinates.front()) / geometry.cell[axis], 1)) <=
           tolerance;
  });
}

}  // namespace

bool gridFromLattice(FileContent& file, const Roles& roles) {
  Geometry geometry;
  for (int axis = 0; axis < 3; ++axis) {
    const int column = roles.axes[axis];
    if (column >= 0 && !fitAxis(file.columns[column].values, axis, geometry)) return false;
  }
  const size_t rows = file.rows();
  const double cells = volume(geometry.size);
  // A few points lie on some lattice by chance, so only many may leave gaps.
  const double allowed = static_cast<double>(rows) * (rows >= 50 ? 10 : 1);
  if (cells > std::min<double>(limits::cells, allowed) ||
      cells * static_cast<double>(file.columns.size()) > limits::fileValues) {
    return false;
  }
  std::vector<int> rowOfCell(geometry.cells(), -1);
  for (int row = 0; row < rows; ++row) {
    Point position;
    for (int axis = 0; axis < 3; ++axis) {
      if (roles.axes[axis] >= 0) position[axis] = file.columns[roles.axes[axis]].values[row];
    }
    const std::optional<Int3> cell = geometry.locate(position);
    if (!cell || std::exchange(rowOfCell[flatIndex(geometry.size, *cell)], row) >= 0) return false;
  }
  for (Column& column : file.columns) {
    std::vector<double> values(rowOfCell.size());
    std::transform(rowOfCell.begin(), rowOfCell.end(), values.begin(),
                   [&](int row) { return row < 0 ? NAN : column.values[row]; });
    column.values = std::move(values);
  }
  file.geometry = geometry;
  return true;
}

std::vector<Int3> likelySizes(size_t cells) {
  std::vector<Int3> sizes;
  const auto count = static_cast<int>(std::min(cells, limits::fileValues));
  for (auto ny = static_cast<int>(std::sqrt(count)); ny > 1 && sizes.size() < 5; --ny) {
    if (count % ny != 0 || count / ny > 20 * ny) continue;
    sizes.push_back({count / ny, ny, 1});
    if (count / ny != ny) sizes.push_back({ny, count / ny, 1});
  }
  // Volumes are mostly square in plan, and no taller than wide.
  const size_t maps = sizes.size();
  for (auto n = static_cast<int>(std::cbrt(count)); 2 * n * n <= count && sizes.size() < maps + 2;
       ++n) {
    if (n > 1 && count % (n * n) == 0 && count / (n * n) <= n)
      sizes.push_back({n, n, count / (n * n)});
  }
  return sizes;
}

}  // namespace geoloom
