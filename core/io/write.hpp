#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/read.hpp"

namespace geoloom {

/// Writes a grid in the format that the file name's extension asks for.
std::string writeFile(const GridView& grid, std::string_view fileName);

/// Writes a table, as CSV or GSLIB.
std::string writeFile(const std::vector<Column>& columns, std::string_view fileName);

/// Writes a file's chosen variable or, with `allVariables`, every one that the format can hold.
std::string writeFile(const Import& import, bool allVariables, std::string_view fileName);

/// Points as a table: x, y, z unless it is all 0, the value and any attributes.
std::vector<Column> columnsOf(const PointSet& points);

bool holdsTable(std::string_view fileName);

/// Refuses a file name whose extension asks for no format, so that it is known before a long run.
void checkWritable(std::string_view fileName);

}  // namespace geoloom
