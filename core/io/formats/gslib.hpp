#pragma once

#include <optional>
#include <string_view>

#include "io/file_content.hpp"
#include "io/read_options.hpp"
#include "io/view.hpp"

namespace geoloom {

/// Reads GSLIB, SGeMS and Geo-EAS text: a title, a count, that many names, then the values.
/// Returns nothing if the text does not start that way.
std::optional<FileContent> readGslib(std::string_view text, const ReadOptions& options);

/// One column for each layer. The title gives the size and, if they are not 1 and 0, the cell and
/// the corner of the first cell.
std::string writeGslib(const GridView& grid);
std::string writeGslib(const std::vector<Column>& columns);

}  // namespace geoloom
