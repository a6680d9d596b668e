#pragma once

#include <imgui.h>

#include "app/ui/volume/orbit.hpp"
#include "app/ui/volume/voxels.hpp"

namespace geoloom::app {

/// All that a picture of some voxels depends on.
struct Shot {
  Camera camera;
  Cutting cutting;
  Point frame;  ///< In the camera's pixels.
  Int3 pixels;  ///< Of the picture.
  uint32_t background = 0;

  bool operator==(const Shot&) const = default;
};

/// Draws one volume on the graphics card.
class VolumeRenderer {
 public:
  VolumeRenderer() = default;
  VolumeRenderer(const VolumeRenderer&) = delete;
  VolumeRenderer& operator=(const VolumeRenderer&) = delete;
  virtual ~VolumeRenderer() = default;

  virtual void load(const Voxels& voxels) = 0;
  /// The picture's first row is its top. With `pixels`, it is also read back.
  virtual ImTextureID render(const Shot& shot, std::vector<uint32_t>* pixels) = 0;
};

}  // namespace geoloom::app
