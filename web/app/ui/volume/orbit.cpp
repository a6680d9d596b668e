#include "app/ui/volume/orbit.hpp"

#include <algorithm>
#include <cmath>

#include "base/ticks.hpp"

namespace geoloom::app {

void Orbit::turn(double right, double down) {
  azimuth = std::remainder(azimuth + right, 360);
  elevation = std::clamp(elevation + down, -89.0, 89.0);
}

Camera::Camera(const Orbit& orbit, const Geometry& grid, Int3 voxels, Point frame)
    : centre_(Geometry{}.lag(voxels) * 0.5) {
  Point extent = grid.lag(grid.size);
  const double flatness = std::max(extent.x, extent.y) / extent.z;
  if (flatness > 5) exaggeration_ = roundStep(flatness / 5);
  extent.z *= exaggeration_;
  // The scale holds still while the volume turns, and leaves room for the labels.
  const double side = std::min(frame.x, frame.y);
  const double scale =
      orbit.zoom * std::max(1.0, std::min(frame.x - 44, frame.y - 20)) / length(extent);
  middle_ = frame * 0.5 + orbit.shift * side - Point{0, 6, 0};
  const Point level = bearing(orbit.azimuth);
  const double rise = orbit.elevation * degree;
  right_ = {level.y, -level.x, 0};
  sight_ = level * std::cos(rise) - Point{0, 0, std::sin(rise)};
  up_ = level * std::sin(rise) + Point{0, 0, std::cos(rise)};
  for (int axis = 0; axis < 3; ++axis) {
    sides_[axis] = scale * extent[axis] / voxels[axis];
    direction_[axis] = sight_[axis] / sides_[axis];
  }
  direction_ = direction_ * (1 / length(direction_));
  for (int axis = 0; axis < 3; ++axis)
    direction_[axis] = std::copysign(std::max(std::abs(direction_[axis]), 1e-5), direction_[axis]);
}

Point Camera::toPixel(Point voxel) const {
  for (int axis = 0; axis < 3; ++axis) voxel[axis] = (voxel[axis] - centre_[axis]) * sides_[axis];
  return middle_ + Point{dot(voxel, right_), -dot(voxel, up_), 0};
}

Point Camera::toVoxel(Point pixel) const {
  Point place = right_ * (pixel.x - middle_.x) - up_ * (pixel.y - middle_.y);
  for (int axis = 0; axis < 3; ++axis) place[axis] = place[axis] / sides_[axis] + centre_[axis];
  return place;
}

Point Camera::light() const {
  return up_ * 0.62 - right_ * 0.34 - sight_ * 0.707;
}

}  // namespace geoloom::app
