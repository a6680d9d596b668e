#pragma once

#include <cstdint>
#include <span>

#include "io/file_content.hpp"

namespace geoloom {

/// Turns a picture's samples, from the top left, into a grid. Grey levels stay as they are stored.
/// Colours become brightness, and are kept in FileContent::colours. Pixels that are more than half
/// transparent are unknown.
///
/// `orientation` is the number in EXIF and TIFF: 1 is upright, and 2 to 8 are turned or mirrored.
template <class Sample>
void takePixels(std::span<const Sample> samples, Int3 size, int channels, int orientation,
                FileContent& file);

/// The size of an image once it is upright, and where a stored pixel then lies on the grid.
Int3 uprightSize(Int3 stored, int orientation);
Int3 uprightCell(Int3 pixel, Int3 stored, int orientation);

/// Rec. 601 luma of 0xRRGGBB.
double brightness(uint32_t colour);

}  // namespace geoloom
