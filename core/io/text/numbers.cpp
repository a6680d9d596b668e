#include "io/text/numbers.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fast_float/fast_float.h>
#include <nlohmann/detail/conversions/to_chars.hpp>

#include "base/text.hpp"

namespace geoloom {
namespace {

bool isDigit(char c) {
  return c >= '0' && c <= '9';
}

bool isLetter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

std::optional<double> parsePlain(std::string_view text, char mark) {
  // Fortran writes 1.5D+03. Its other form, 1.5+103, is left out: 2024-01 would be a number.
  constexpr auto format = fast_float::chars_format::general |
                          fast_float::chars_format::allow_leading_plus |
                          fast_float::chars_format::no_infnan;
  double value = 0;
  const char* end = text.data() + text.size();
  const auto result = fast_float::from_chars_advanced(text.data(), end, value,
                                                      fast_float::parse_options(format, mark));
  // Underflow is reported as an error too, and leaves a fitting zero.
  const bool read = result.ec != std::errc::invalid_argument && result.ptr == end;
  return read && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// The length of a leading "1,234,567" with this separator, or 0 if the text starts otherwise.
size_t groupedLength(std::string_view text, char separator) {
  const size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const auto digitsFrom = [&](size_t at) {
    return std::find_if_not(text.begin() + at, text.end(), isDigit) - (text.begin() + at);
  };
  const size_t leading = digitsFrom(first);
  if (leading < 1 || leading > 3 || text[first] == '0') return 0;
  size_t end = first + leading;
  while (end < text.size() && text[end] == separator && digitsFrom(end + 1) == 3) end += 4;
  return end > first + leading ? end : 0;
}

/// Replaces typographic signs and spaces, and Fortran's D, by what a parser expects.
std::string normalized(std::string_view text) {
  std::string plain(text);
  constexpr std::pair<std::string_view, std::string_view> swaps[] = {
      {"−", "-"},      {"–", "-"}, {"\u00A0", " "}, {"\u202F", " "},
      {"\u2009", " "}, {"’", "'"}, {"D", "e"},      {"d", "e"}};
  for (const auto& [from, to] : swaps) {
    for (size_t at = plain.find(from); at != std::string::npos; at = plain.find(from, at)) {
      plain.replace(at, from.size(), to);
    }
  }
  return std::string(trim(plain));
}

std::optional<double> parseSpelled(std::string_view text, char mark) {
  if (text.size() > 64 || std::none_of(text.begin(), text.end(), isDigit)) return std::nullopt;
  std::string plain = normalized(text);
  for (const char separator : {mark == '.' ? ',' : '.', ' ', '\''}) {
    const size_t length = groupedLength(plain, separator);
    if (length == 0 || (length < plain.size() && plain[length] != mark)) continue;
    const auto end = plain.begin() + static_cast<ptrdiff_t>(length);
    plain.erase(std::remove(plain.begin(), end, separator), end);
  }
  const std::optional<double> value = parsePlain(plain, mark);
  // A point that cannot group thousands is a decimal mark in any file.
  return value || mark == '.' ? value : parsePlain(plain, '.');
}

template <class Real>
void appendShortest(std::string& text, Real value) {
  std::array<char, 32> buffer{};
  std::string_view digits(buffer.data(), nlohmann::detail::to_chars(
                                             buffer.data(), buffer.data() + buffer.size(), value) -
                                             buffer.data());
  if (digits.ends_with(".0")) digits.remove_suffix(2);
  text += digits;
}

}  // namespace

std::optional<double> parseNumber(std::string_view text, DecimalMark mark) {
  // A column of names such as W12 would otherwise try every spelling on each row.
  if (text.empty() || isLetter(text.front())) return std::nullopt;
  if (mark == DecimalMark::automatic) {
    const std::optional<double> value = parseNumber(text, DecimalMark::point);
    return value ? value : parseNumber(text, DecimalMark::comma);
  }
  const char sign = mark == DecimalMark::comma ? ',' : '.';
  const std::optional<double> value = parsePlain(text, sign);
  return value ? value : parseSpelled(text, sign);
}

bool meansMissing(std::string_view text) {
  if (text.empty()) return true;
  if (text.size() > 10) return false;
  constexpr std::string_view signs[] = {
      "na",   "n/a",     "n.a.",    "nan",     "-nan",  "null", "none",   "nd",  "n.d.", "nodata",
      "#n/a", "missing", "no data", "-",       "--",    "–",    "—",      "?",   ".",    "*",
      "\\n",  "<na>",    "#value!", "#div/0!", "#num!", "#nv",  "\u00A0", "inf", "-inf"};
  return std::find(std::begin(signs), std::end(signs), lowercase(text)) != std::end(signs);
}

DecimalMark provenMark(std::string_view text) {
  const size_t last = text.find_last_of(".,");
  if (last == std::string_view::npos) return DecimalMark::automatic;
  const std::optional<double> withPoint = parseNumber(text, DecimalMark::point);
  const std::optional<double> withComma = parseNumber(text, DecimalMark::comma);
  if (withPoint && withComma)
    return withPoint == withComma ? DecimalMark::point : DecimalMark::automatic;
  return withPoint ? DecimalMark::point : withComma ? DecimalMark::comma : DecimalMark::automatic;
}

void appendNumber(std::string& text, double value) {
  appendShortest(text, value);
}

void appendNumber(std::string& text, float value) {
  appendShortest(text, value);
}

}  // namespace geoloom
