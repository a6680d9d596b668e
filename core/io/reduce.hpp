#pragma once

#include "io/file_content.hpp"

namespace geoloom {

/// Takes a picture's colours as classes, from dark to light, if they are few enough. Returns
/// whether they were.
bool classesFromColours(FileContent& file);

/// Replaces a column by at most `count` classes, numbered from dark to light or from low to high,
/// by k-means on the picture's colours or else on the values.
void reduceToClasses(FileContent& file, int column, int count);

}  // namespace geoloom
