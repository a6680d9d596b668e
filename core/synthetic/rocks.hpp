#pragma once

#include <cstdint>

#include "model/grid.hpp"

namespace geoloom {

/// A sandstone of round grains that have grown into each other, in cells of 10 µm. Pores are 1, and
/// make up about a fifth. With one layer, it is a section of such a rock.
Grid grainPack(Int3 size, uint64_t seed = 1);

/// Such a section as a microscope shows it: grey, blurred and noisy, with dark pores.
Grid thinSection(uint64_t seed);

}  // namespace geoloom
