#pragma once

#include <string>
#include <vector>

#include "io/cells.hpp"
#include "io/file_content.hpp"
#include "io/text/dialect.hpp"

namespace geoloom {

/// Reads the rest of a text as one row a line, into `file`'s columns. Lines without any number
/// are passed over and noted.
void readRows(Lines lines, const Dialect& dialect, const std::vector<std::string>& names,
              FileContent& file);

/// Reads up to `most` numbers, however they are spread over lines. Text may follow the last.
std::vector<double> readNumbers(Lines& lines, DecimalMark mark, size_t most);

/// Reads exactly the values of a grid, and refuses a file with more or fewer.
std::vector<double> readCells(Lines lines, DecimalMark mark, Int3 size);

}  // namespace geoloom
