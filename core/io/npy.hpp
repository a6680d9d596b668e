#pragma once

#include <string>

#include "io/view.hpp"

namespace geoloom {

/// An array of ([layers,] [nz,] ny, nx), with row 0 in the south.
std::string writeNpy(const GridView& grid);

}  // namespace geoloom
