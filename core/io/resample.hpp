#pragma once

#include "io/file_content.hpp"

namespace geoloom {

/// Keeps the cells of a window, which must lie in the grid. They stay where they are in the world.
void crop(FileContent& grid, const Box& window);

/// Covers the same ground with another number of cells. A column of classes takes the commonest
/// class under each new cell, and any other the mean. A picture has no ground, so its cells keep
/// their size of 1.
void resize(FileContent& grid, Int3 size);

}  // namespace geoloom
