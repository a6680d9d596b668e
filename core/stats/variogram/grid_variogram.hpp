#pragma once

#include <span>

#include "base/vec3.hpp"

namespace geoloom {

/// Half the mean squared difference of known cells `lag` apart, or NaN if there is no such pair.
/// With `rowStep` above 1 only every so-many-th row is used, for a quick estimate on a large grid.
double gridVariogram(Int3 size, std::span<const float> values, Int3 lag, int rowStep = 1);

}  // namespace geoloom
