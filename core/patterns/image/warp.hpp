#pragma once

#include <vector>

#include "base/vec3.hpp"

namespace geoloom {

/// A change of a training image: it is stretched along its own axes, and then turned in plan.
struct Warp {
  double rotation = 0;  ///< In degrees, clockwise like an azimuth.
  Point scale{1, 1, 1};

  bool operator==(const Warp&) const = default;

  /// The lag in the image that becomes this lag.
  Point undo(Point lag) const;

  /// The smallest canvas that holds all of an image. Refuses one beyond the limits.
  Int3 canvas(Int3 image) const;

  /// For each cell of that canvas the nearest cell of the image, or -1 outside it.
  std::vector<int> sources(Int3 image) const;
};

}  // namespace geoloom
