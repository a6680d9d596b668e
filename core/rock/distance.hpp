#pragma once

#include "base/context.hpp"
#include "rock/pore_space.hpp"

namespace geoloom {

/// For each cell of one phase, the Euclidean distance to the nearest centre of the other, by
/// Felzenszwalb and Huttenlocher's envelope of parabolas. It is 0 in the other phase, and the
/// grid's diagonal if there is none.
std::vector<float> depthIn(const PoreSpace& rock, uint8_t phase, const Context& context = {});

}  // namespace geoloom
