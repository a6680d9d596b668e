#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "io/file_content.hpp"
#include "io/view.hpp"

namespace geoloom {

/// "PNG", "JPEG" or "BMP" by a file's first bytes, or empty.
std::string_view pictureFormat(std::string_view bytes);

/// See takePixels. A photograph is turned the way its camera was held.
FileContent readPicture(std::string_view bytes);

/// Classes in their colours, or values in viridis, one pixel a cell and north up. Several layers
/// or slices are set side by side in rows, a transparent pixel apart.
std::string writePng(const GridView& grid);

/// Pixels as in ColourScale, from the top left.
std::string encodePng(int width, int height, std::span<const uint32_t> pixels);

}  // namespace geoloom
