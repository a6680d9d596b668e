#pragma once

#include "app/ui/volume/orbit.hpp"
#include "app/ui/volume/voxels.hpp"
#include "model/points.hpp"
#include "model/sketch.hpp"

namespace geoloom::app {

/// One view of a volume. The graphics card draws its voxels, and this adds all else.
struct VolumeScene {
  /// The box with its extents, and the data. What the volume hides of a well is faint.
  /// `open` are wells that go through all layers. `ink` is a pixel, as from ColourScale.
  Sketch sketch(const PointSet& data, const ColourScale& scale, bool open, uint32_t ink) const;

  /// The cell of the grid that shows in a pixel.
  std::optional<Int3> cellUnder(Point pixel) const;

  const Geometry& grid;
  const Voxels& voxels;
  Cutting cutting;
  Camera camera;
};

}  // namespace geoloom::app
