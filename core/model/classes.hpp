#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/grid.hpp"

namespace geoloom {

/// The distinct known values in rising order, or nothing if they are too many to be classes.
std::optional<std::vector<float>> distinctValues(std::span<const float> values);

/// The colour of the class at `index` when nobody chose one.
uint32_t defaultClassColour(size_t index);

/// A class for each value, taken from `named` where it is there and made up where it is not.
std::vector<Category> describeClasses(std::span<const float> values,
                                      std::span<const Category> named);

/// The grid's palette: its named classes and any others that occur. Empty for a continuous grid.
std::vector<Category> paletteOf(const Grid& grid);

/// The position of the class with this value, or -1.
int classIndex(std::span<const Category> classes, float value);

}  // namespace geoloom
