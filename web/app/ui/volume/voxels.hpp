#pragma once

#include <array>
#include <optional>
#include <span>

#include "model/colour_map.hpp"
#include "project/project.hpp"

namespace geoloom::app {

/// A volume as the 3-D view draws it: a byte for each cell, and 0 where there is nothing to see.
struct Voxels {
  /// The least that WebGL 2 guarantees. A larger grid is thinned.
  static constexpr int longestSide = 256;

  Int3 size;
  std::vector<uint8_t> codes;
  std::array<uint32_t, 256> colours{};
  std::string note;  ///< Of the bodies, if those are on show.
};

/// What can be shown alone: the classes or, of a continuous variable, its lowest and highest
/// quarter.
std::vector<Category> partsOf(const ColourScale& scale);

Voxels voxelsOf(Int3 size, std::span<const float> values, const ColourScale& scale,
                const VolumeLook& look);

enum class Shape { block, cutAway, slices };

/// What is taken away. The corner that a cut-away lacks is always the one nearest to the eye.
struct Cutting {
  Shape shape = Shape::block;
  Point planes;  ///< In voxels from the volume's corner.

  bool operator==(const Cutting&) const = default;
};

struct RayHit {
  double distance = 0;
  Int3 voxel;
};

/// The first voxel that a ray meets. No part of its direction is 0. The shader in
/// browser/volume_renderer.cpp does the same for every pixel.
std::optional<RayHit> castRay(const Voxels& voxels, const Cutting& cutting, Point from,
                              Point direction);

}  // namespace geoloom::app
