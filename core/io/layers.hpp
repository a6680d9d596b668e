#pragma once

#include "io/file_content.hpp"
#include "io/read_options.hpp"

namespace geoloom {

/// Follows the user's choice of what a file's layers are: the slices of one volume, or variables on
/// one map. Without a choice, or with both slices and variables, nothing changes.
void arrangeLayers(FileContent& file, LayerMeaning layers);

/// Cuts each column into pieces of `cells` values, and makes each piece a numbered column.
void unstack(FileContent& file, size_t cells);

}  // namespace geoloom
