#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/vec3.hpp"

namespace geoloom {

/// The distance in cells to the nearest cell whose code is `object`, along steps of 1, √2 and √3
/// (Borgefors's two sweeps of a 3 × 3 × 3 window). Infinite if there is no such cell.
std::vector<float> chamferDistance(Int3 size, std::span<const uint8_t> codes, uint8_t object);

}  // namespace geoloom
