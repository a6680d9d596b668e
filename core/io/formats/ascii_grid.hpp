#pragma once

#include <optional>
#include <string_view>

#include "io/file_content.hpp"
#include "io/read_options.hpp"
#include "io/view.hpp"

// The two plain-text maps of GIS and contouring programs. Each reader returns nothing if the text
// is not in its format.

namespace geoloom {

/// ESRI ASCII: keywords, then rows from the north.
std::optional<FileContent> readEsri(std::string_view text, const ReadOptions& options);

/// Refuses more than one map. Oblong cells are written with GDAL's dx and dy.
std::string writeEsri(const GridView& grid);

/// Surfer ASCII: "DSAA", the counts and the outermost nodes, then rows from the south.
std::optional<FileContent> readSurfer(std::string_view text, const ReadOptions& options);

}  // namespace geoloom
