#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/columns.hpp"

namespace geoloom {

/// Rearranges the rows of a table of points into a grid, if they sit one to a cell on a regular
/// lattice and fill at least a tenth of it. Returns whether they did.
bool gridFromLattice(FileContent& file, const Roles& roles);

/// The most likely shapes of a grid with this many cells, the squarest first.
std::vector<Int3> likelySizes(size_t cells);

}  // namespace geoloom
