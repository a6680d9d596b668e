#pragma once

#include <string_view>

#include "io/file_content.hpp"
#include "io/view.hpp"

namespace geoloom {

bool isVtk(std::string_view bytes);

/// Legacy VTK, as text or big-endian binary: structured points, or an evenly spaced rectilinear
/// grid, with its point data or its cell data.
FileContent readVtk(std::string_view bytes);

/// Cell data on structured points, so that a viewer draws whole cells. It is binary because VTK's
/// text reader stops at a NaN.
std::string writeVtk(const GridView& grid);

}  // namespace geoloom
