#pragma once

#include "model/grid.hpp"

namespace geoloom::app {

/// Where the eye is. Angles are in degrees.
struct Orbit {
  double azimuth = 328;  ///< Of the line of sight, clockwise from north.
  double elevation = 26;
  double zoom = 1;
  Point shift;  ///< Rightward and downward, in sides of the frame.

  void turn(double right, double down);
  bool operator==(const Orbit&) const = default;
};

/// A parallel projection of a volume, between pixels and voxels.
class Camera {
 public:
  Camera(const Orbit& orbit, const Geometry& grid, Int3 voxels, Point frame);

  /// Pixels from the frame's top left corner. z is 0.
  Point toPixel(Point voxel) const;
  /// A place on the ray through a pixel.
  Point toVoxel(Point pixel) const;
  /// Of all rays, in voxels and of length 1.
  Point direction() const { return direction_; }
  /// Towards a lamp above the eye's left shoulder.
  Point light() const;
  /// How much a thin volume is stretched upright, to be seen at all.
  double exaggeration() const { return exaggeration_; }

  bool operator==(const Camera&) const = default;

 private:
  Point centre_;  ///< In voxels.
  Point sides_;   ///< Of a voxel, in pixels.
  Point middle_;  ///< Where the centre is drawn.
  Point right_;
  Point up_;
  Point sight_;
  Point direction_;
  double exaggeration_ = 1;
};

}  // namespace geoloom::app
