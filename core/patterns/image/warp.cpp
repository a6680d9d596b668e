#include "patterns/image/warp.hpp"

#include <algorithm>
#include <cmath>

#include "model/grid.hpp"

namespace geoloom {
namespace {

/// Rounded, so that right angles are exact and all maths libraries pick the same cells.
Point cosineAndSine(double degrees) {
  const auto coarse = [](double value) { return std::round(value * 0x1p20) * 0x1p-20; };
  return {coarse(std::cos(degrees * degree)), coarse(std::sin(degrees * degree))};
}

Point turnBack(Point lag, Point turn, Point scale) {
  return {(lag.x * turn.x - lag.y * turn.y) / scale.x, (lag.x * turn.y + lag.y * turn.x) / scale.y,
          lag.z / scale.z};
}

}  // namespace

Point Warp::undo(Point lag) const {
  return turnBack(lag, cosineAndSine(rotation), scale);
}

Int3 Warp::canvas(Int3 image) const {
  const Point turn = cosineAndSine(rotation);
  Point extent;
  for (int axis = 0; axis < 3; ++axis)
    extent[axis] = image[axis] == 1 ? 1 : image[axis] * scale[axis];
  const auto cells = [](double length) { return std::max(1.0, std::round(length)); };
  return checkedSize(cells(std::abs(extent.x * turn.x) + std::abs(extent.y * turn.y)),
                     cells(std::abs(extent.x * turn.y) + std::abs(extent.y * turn.x)),
                     cells(extent.z));
}

std::vector<int> Warp::sources(Int3 image) const {
  const Int3 size = canvas(image);
  const Point turn = cosineAndSine(rotation);
  std::vector<int> result;
  result.reserve(cellCount(size));
  Box::of(size).forEach([&](Int3 cell) {
    Point lag;
    for (int axis = 0; axis < 3; ++axis) lag[axis] = cell[axis] - (size[axis] - 1) / 2.0;
    lag = turnBack(lag, turn, scale);
    Int3 source;
    for (int axis = 0; axis < 3; ++axis)
      source[axis] = static_cast<int>(std::floor(lag[axis] + image[axis] / 2.0));
    result.push_back(contains(image, source) ? flatIndex(image, source) : -1);
  });
  return result;
}

}  // namespace geoloom
