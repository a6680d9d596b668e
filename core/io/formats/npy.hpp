#pragma once

#include <string>

#include "io/file_content.hpp"
#include "io/read_options.hpp"
#include "io/view.hpp"

namespace geoloom {

bool isNpy(std::string_view bytes);

/// Reads an array of ([layers,] [nz,] ny, nx), with row 0 in the south. Three axes are a volume.
/// Asked for points, it reads two axes as rows of x, y, [z,] value.
FileContent readNpy(std::string_view bytes, const ReadOptions& options);

/// An array of ([layers,] [nz,] ny, nx), with row 0 in the south.
std::string writeNpy(const GridView& grid);

}  // namespace geoloom
