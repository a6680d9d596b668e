#pragma once

#include <string_view>

#include "io/file_content.hpp"
#include "io/read_options.hpp"

namespace geoloom {

/// Reads the chosen sheet of an Excel workbook, or the first visible one that holds a table, by the
/// same rules as a text table. A formula gives the value that was saved with it.
FileContent readWorkbook(std::string_view bytes, const ReadOptions& options);

}  // namespace geoloom
