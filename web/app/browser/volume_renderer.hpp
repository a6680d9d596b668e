#pragma once

#include <memory>

#include "app/ui/volume/volume_renderer.hpp"

namespace geoloom::app {

/// Casts rays in WebGL 2. Each picture adds 1 to `changes`.
std::unique_ptr<VolumeRenderer> makeGlVolumeRenderer(size_t& changes);

/// Leaves a texture bound, with this filter and no wrapping.
void bindTexture(unsigned target, unsigned name, int filter);

}  // namespace geoloom::app
