#pragma once

#include <string_view>

#include "io/file_content.hpp"
#include "io/read_options.hpp"
#include "io/view.hpp"

namespace geoloom {

/// Reads CSV, TSV or space-separated text, with or without a header.
FileContent readTable(std::string_view text, const ReadOptions& options);

/// One row for each cell or point, with its coordinates.
std::string writeCsv(const GridView& grid);
std::string writeCsv(const std::vector<Column>& columns);

}  // namespace geoloom
