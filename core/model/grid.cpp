#include "model/grid.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"

namespace geoloom {

Point Geometry::toCells(Point position) const {
  const Point offset = position - origin;
  return {offset.x / cell.x, offset.y / cell.y, isVolume() ? offset.z / cell.z : 0};
}

std::optional<Int3> Geometry::locate(Point position) const {
  const Point inCells = toCells(position);
  Int3 index;
  for (int axis = 0; axis < 3; ++axis) {
    const double nearest = std::floor(inCells[axis] + 0.5);
    if (!(nearest >= 0 && nearest < size[axis])) return std::nullopt;
    index[axis] = static_cast<int>(nearest);
  }
  return index;
}

std::optional<Int3> Geometry::cellCentredOn(Point position) const {
  const std::optional<Int3> index = locate(position);
  const Point inCells = toCells(position);
  for (int axis = 0; index && axis < 3; ++axis) {
    if (std::abs(inCells[axis] - (*index)[axis]) > 1e-6) return std::nullopt;
  }
  return index;
}

Int3 checkedSize(double nx, double ny, double nz) {
  const std::string shown = concat(nx, " × ", ny, nz != 1 ? concat(" × ", nz) : "");
  for (const double side : {nx, ny, nz}) {
    if (!(side >= 1) || side != std::floor(side)) {
      refuse("A grid of ", shown, " cells is not possible: each side must be a whole number, ",
             "1 or more.");
    }
  }
  if (nx * ny * nz > limits::cells) {
    refuse("A grid of ", shown, " has ", nx * ny * nz, " cells, and the limit is ", limits::cells,
           ". Use fewer, larger cells.");
  }
  if (nx > limits::side || ny > limits::side || nz > limits::side) {
    refuse("A grid of ", shown, " is too long: the limit is ", limits::side, " cells on a side.");
  }
  return {static_cast<int>(nx), static_cast<int>(ny), static_cast<int>(nz)};
}

void checkGeometry(const Geometry& geometry) {
  checkedSize(geometry.size.x, geometry.size.y, geometry.size.z);
  for (int axis = 0; axis < 3; ++axis) {
    if (!(geometry.cell[axis] >= 1e-12 && geometry.cell[axis] <= 1e12)) {
      refuse("The cell size along ", "xyz"[axis], " is ", geometry.cell[axis],
             ", but must be from 1e-12 to 1e12.");
    }
    if (!(std::abs(geometry.origin[axis]) <= 1e15)) {
      refuse("The origin's ", "xyz"[axis], " is ", geometry.origin[axis],
             ", but must be within ±1e15.");
    }
  }
}

Grid filledGrid(Int3 size, float value) {
  return {.geometry = {.size = size}, .values = std::vector<float>(cellCount(size), value)};
}

}  // namespace geoloom
