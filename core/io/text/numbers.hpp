#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/read_options.hpp"

namespace geoloom {

/// A finite number as people and programs spell it: with a plus or a typographic minus, a Fortran
/// exponent, or grouped thousands. With the mark left automatic, a lone comma is a decimal mark.
std::optional<double> parseNumber(std::string_view text, DecimalMark mark = DecimalMark::point);

/// For formats that never group thousands, so that a comma can only be a decimal mark.
inline std::optional<double> parseUngrouped(std::string_view text) {
  return parseNumber(
      text, text.find('.') != std::string_view::npos ? DecimalMark::point : DecimalMark::comma);
}

/// Whether a cell says that it has no value: empty, NA, NaN, null and the like.
bool meansMissing(std::string_view text);

/// The decimal mark that a number proves, or automatic if it proves none: 1,5 and 1.234,5 prove a
/// comma, but 1,234 and 12 prove nothing.
DecimalMark provenMark(std::string_view text);

/// The fewest digits that read back as the same value.
void appendNumber(std::string& text, double value);
void appendNumber(std::string& text, float value);

}  // namespace geoloom
