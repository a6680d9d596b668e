#pragma once

#include "io/read_options.hpp"
#include "io/text/lines.hpp"

namespace geoloom {

/// How the rows of a text table are spelled.
struct Dialect {
  char delimiter = blanks;
  DecimalMark decimal = DecimalMark::point;
  size_t fields = 0;   ///< In a typical row; 0 if no row holds a number.
  size_t numbers = 0;  ///< How many of those are numbers.
};

/// Finds the delimiter from the first rows. Leaves the decimal mark automatic.
Dialect detectDelimiter(Lines lines, DecimalMark mark);

/// Finds the decimal mark of the rows from here on. Refuses numbers such as 1,234 if nothing in
/// the file tells whether the comma marks decimals or thousands.
DecimalMark detectDecimalMark(Lines lines, char delimiter);

size_t countNumbers(const std::vector<std::string_view>& fields);

}  // namespace geoloom
