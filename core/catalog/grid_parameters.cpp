#include "catalog/grid_parameters.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/ticks.hpp"

namespace geoloom {
namespace {

/// Cells left round the outermost data.
constexpr int margin = 2;

/// A list as a triple. A lone cell size serves every axis; a missing z is `z`.
Point triple(const Numbers& list, double z) {
  return {list[0], list.size() > 1 ? list[1] : list[0],
          list.size() > 2    ? list[2]
          : list.size() == 1 ? list[0]
                             : z};
}

bool onWholeNumbers(const PointSet& data, int axis) {
  return std::all_of(data.data.begin(), data.data.end(), [axis](const Datum& datum) {
    return datum.position[axis] == std::floor(datum.position[axis]);
  });
}

/// Round cells that give a few hundred along the longer side of a map, and fewer in a volume.
/// Coordinates that could be cell numbers are taken as such.
Point coveringCell(const PointSet& data, Point extent, bool isVolume) {
  const double longest = std::max(extent.x, extent.y);
  const double most = isVolume ? 128 : 400;
  const bool areCellNumbers =
      onWholeNumbers(data, 0) && onWholeNumbers(data, 1) && longest >= 20 && longest <= most;
  const double plan = areCellNumbers || longest < 1e-9 ? 1 : roundStep(longest / most);
  const bool areLayerNumbers = onWholeNumbers(data, 2) && extent.z <= 64;
  return {plan, plan, areLayerNumbers || extent.z < 1e-9 ? 1 : roundStep(extent.z / 64)};
}

Geometry coverData(const Arguments& arguments, const PointSet& data, const Geometry& usual) {
  const auto [low, high] = bounds(data.data);
  const Point extent = high - low;
  const bool isVolume = usual.size.z != 1 && extent.z > 0;
  Geometry geometry;
  geometry.cell = arguments.has(param::cell)      ? triple(arguments.list(param::cell), 1)
                  : usual.cell != Geometry{}.cell ? usual.cell
                                                  : coveringCell(data, extent, isVolume);
  Point size{1, 1, 1};
  for (int axis = 0; axis < (isVolume ? 3 : 2); ++axis) {
    const double spanned = std::ceil(extent[axis] / geometry.cell[axis] - 1e-6) + 1;
    // Data on a line, or a single point, still get a map round them.
    const double spare = axis == 2 ? 0 : std::max<double>(margin, std::ceil((32 - spanned) / 2));
    geometry.origin[axis] = low[axis] - spare * geometry.cell[axis];
    size[axis] = spanned + 2 * spare;
  }
  geometry.size = checkedSize(size.x, size.y, size.z);
  return geometry;
}

/// Spreads a grid of a given size over data that would otherwise all miss it.
void stretchOverData(const PointSet& data, Geometry& geometry) {
  const auto [low, high] = bounds(data.data);
  Point cell;
  for (int axis = 0; axis < 3; ++axis)
    cell[axis] = (high - low)[axis] / std::max(geometry.size[axis] - 1, 1);
  cell.x = cell.y = std::max(cell.x, cell.y);
  for (int axis = 0; axis < (geometry.isVolume() ? 3 : 2); ++axis) {
    geometry.cell[axis] = cell[axis] > 0 ? cell[axis] : 1;
    geometry.origin[axis] =
        (low[axis] + high[axis] - (geometry.size[axis] - 1) * geometry.cell[axis]) / 2;
  }
}

}  // namespace

std::vector<Parameter> gridParameters() {
  const std::vector<std::string> axes{"x", "y", "z"};
  std::vector<Parameter> list{
      {.signature = param::grid,
       .label = "Cells",
       .help = "Cells along x, y and, for a volume, z.",
       .min = 1,
       .max = limits::side,
       .parts = axes,
       .leastParts = 2,
       .group = "Grid"},
      {.signature = param::origin,
       .label = "Origin",
       .help = "The centre of the first cell, in the south-west at the bottom.",
       .min = -1e15,
       .max = 1e15,
       .parts = axes,
       .leastParts = 2,
       .group = "Grid",
       .advanced = true},
      {.signature = param::cell,
       .label = "Cell size",
       .help = "The size of a cell along each axis.",
       .min = 1e-12,
       .max = 1e12,
       .parts = axes,
       .group = "Grid",
       .advanced = true},
  };
  for (Parameter& parameter : list) {
    parameter.family = gridFamily;
    parameter.inDemos = false;
  }
  return list;
}

Geometry chooseGeometry(const Arguments& arguments, const PointSet& data, const Geometry& usual) {
  Geometry geometry{usual.size};
  if (data.frame && !arguments.has(param::grid) && !arguments.has(param::origin) &&
      !arguments.has(param::cell))
    return *data.frame;
  if (!data.data.empty() && !arguments.has(param::grid) && !arguments.has(param::origin)) {
    geometry = coverData(arguments, data, usual);
    checkGeometry(geometry);
    return geometry;
  }
  geometry.size.z = std::max(geometry.size.z, 1);
  if (arguments.has(param::grid)) {
    const Point size = triple(arguments.list(param::grid), 1);
    geometry.size = checkedSize(size.x, size.y, size.z);
  }
  if (arguments.has(param::origin)) geometry.origin = triple(arguments.list(param::origin), 0);
  if (arguments.has(param::cell)) geometry.cell = triple(arguments.list(param::cell), 1);
  const auto isInside = [&](const Datum& datum) {
    return geometry.locate(datum.position).has_value();
  };
  if (!data.data.empty() && !arguments.has(param::origin) && !arguments.has(param::cell) &&
      std::none_of(data.data.begin(), data.data.end(), isInside)) {
    stretchOverData(data, geometry);
  }
  checkGeometry(geometry);
  return geometry;
}

void recordGeometry(const Geometry& geometry, Values& values) {
  const Int3 size = geometry.size;
  values.set(param::grid, Numbers{1.0 * size.x, 1.0 * size.y, 1.0 * size.z});
  values.set(param::origin, Numbers{geometry.origin.x, geometry.origin.y, geometry.origin.z});
  values.set(param::cell, Numbers{geometry.cell.x, geometry.cell.y, geometry.cell.z});
}

bool covers(const Geometry& geometry, const PointSet& points) {
  if (points.data.empty()) return true;
  const auto isInside = [&](const Datum& datum) {
    return geometry.locate(datum.position).has_value();
  };
  const auto [low, high] = bounds(points.data);
  const Point span = geometry.toCells(high) - geometry.toCells(low);
  const bool fillsIt =
      points.data.size() < 10 || std::max(span.x / geometry.size.x, span.y / geometry.size.y) > 0.5;
  return std::all_of(points.data.begin(), points.data.end(), isInside) && fillsIt &&
         (high.z == low.z || geometry.isVolume());
}

}  // namespace geoloom
