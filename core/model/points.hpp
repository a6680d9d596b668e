#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/grid.hpp"

namespace geoloom {

struct Datum {
  Point position;
  double value = 0;

  bool operator==(const Datum&) const = default;
};

/// A further measurement at each point of a set. NaN is unknown.
struct Attribute {
  std::string name;
  std::vector<double> values;
};

/// Scattered measurements of one variable. All positions and values are finite.
struct PointSet {
  std::vector<Datum> data;
  std::string name;
  std::vector<Category> classes;      ///< Their names, if the values were read as words.
  std::vector<Attribute> attributes;  ///< Kept only for an input that has a use for them.
  std::optional<Geometry> frame;      ///< The grid that they were made for, if a method made them.

  std::vector<double> values() const;
  /// Without the points that fail a test of their number.
  PointSet where(const std::function<bool(size_t)>& test) const;
};

/// The corners of the smallest box that holds all the points. There must be one.
std::pair<Point, Point> bounds(std::span<const Datum> data);

std::vector<Point> positionsOf(std::span<const Datum> data);
std::vector<double> valuesOf(std::span<const Datum> data);

/// Puts data in an order that does not depend on the one they came in.
void sortByPosition(std::vector<Datum>& data);

struct CellDatum {
  Int3 cell;
  double value = 0;
};

struct Placement {
  std::vector<CellDatum> data;  ///< One for each occupied cell, in storage order.
  size_t outside = 0;
  size_t displaced = 0;  ///< Points that lost their cell to another.
};

/// Gives each point to its cell. Of several in one cell, the nearest to the centre is kept, and of
/// equally near ones the lowest value, so that the order of the rows does not matter.
Placement placeInCells(const PointSet& points, const Geometry& geometry);

/// A sentence for each kind of point that a placement left out.
std::vector<std::string> placementWarnings(const Placement& placement);

/// How many points lie exactly on an earlier one.
size_t countDuplicates(const PointSet& points);

/// Replaces points at one position by their mean or, for classes, by the commonest and
/// then the lowest. Sorts the rest by position.
std::vector<Datum> mergeDuplicates(std::vector<Datum> data, bool classes = false);

}  // namespace geoloom
