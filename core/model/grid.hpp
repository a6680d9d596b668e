#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "base/vec3.hpp"

namespace geoloom {

constexpr float missing = std::numeric_limits<float>::quiet_NaN();

/// A regular grid. x runs east and fastest, y north, z up; the origin is the first cell's centre.
struct Geometry {
  Int3 size{1, 1, 1};
  Point origin{};
  Point cell{1, 1, 1};

  bool operator==(const Geometry&) const = default;

  size_t cells() const { return cellCount(size); }
  bool isVolume() const { return size.z > 1; }
  /// False for the origin 0 and cells of 1, which a grid has if nothing says where it lies.
  bool isPlaced() const { return *this != Geometry{size}; }

  Point lag(Int3 offset) const { return {offset.x * cell.x, offset.y * cell.y, offset.z * cell.z}; }
  Point centre(Int3 index) const { return origin + lag(index); }

  /// A position in cells from the origin. A grid of one layer is a map, and ignores z.
  Point toCells(Point position) const;

  /// The cell that holds a position, if any. A position on a border goes to the higher cell.
  std::optional<Int3> locate(Point position) const;

  /// The cell whose centre is this position, to a millionth of a cell, if any.
  std::optional<Int3> cellCentredOn(Point position) const;
};

/// Refuses a size that is empty or beyond the limits. It takes doubles so that a header's claim
/// can be checked before it is converted.
Int3 checkedSize(double nx, double ny, double nz);

/// Refuses a geometry whose size, origin or cell cannot be used.
void checkGeometry(const Geometry& geometry);

/// One class of a categorical variable.
struct Category {
  float value = 0;
  std::string name;
  uint32_t colour = 0;  ///< 0xRRGGBB
  /// What makes it the same class in another dataset, whatever its name and value there. Empty if
  /// it is known by its value alone.
  std::string id;

  bool operator==(const Category&) const = default;
};

/// One variable on a grid. Unknown cells are NaN.
struct Grid {
  Geometry geometry;
  std::vector<float> values;
  std::string name;
  std::vector<Category> classes;  ///< Names and colours, where somebody chose them.

  float& at(Int3 cell) { return values[flatIndex(geometry.size, cell)]; }
  float at(Int3 cell) const { return values[flatIndex(geometry.size, cell)]; }
};

Grid filledGrid(Int3 size, float value);

}  // namespace geoloom
