#pragma once

#include "base/context.hpp"
#include "patterns/scene.hpp"

namespace geoloom {

/// The rotation, from -90 to 90 degrees, and the scale in plan, from 1/3 to 3, under which the
/// image's variogram map fits the pairs of data best. The scene's atlas must be the plain image.
/// A variogram cannot tell a rotation from its opposite.
Warp fitWarp(const Scene& scene, const Context& context = {});

}  // namespace geoloom
