#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace geoloom {

std::string rounded(double value, int digits) {
  if (std::isnan(value)) return "NaN";
  std::array<char, 32> buffer{};
  std::snprintf(buffer.data(), buffer.size(), "%.*g", digits, value == 0 ? 0.0 : value);
  // 12300 reads better than 1.23e+04.
  if (std::abs(value) >= 1 && std::abs(value) < 1e10 && digits < 10) {
    return rounded(std::strtod(buffer.data(), nullptr));
  }
  return buffer.data();
}

double toDigits(double value, int digits) {
  return std::strtod(rounded(value, digits).c_str(), nullptr);
}

std::string counted(size_t count, std::string_view noun, std::string_view plural) {
  if (count == 1) return concat("1 ", noun);
  return plural.empty() ? concat(count, ' ', noun, 's') : concat(count, ' ', plural);
}

std::string roughDuration(double seconds) {
  const auto [unit, name] = seconds < 2 * 3600     ? std::pair(60, " minutes")
                            : seconds < 2 * 86'400 ? std::pair(3600, " hours")
                                                   : std::pair(86'400, " days");
  return rounded(toDigits(seconds / unit, 1)) + name;
}

std::string join(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += separator;
    text += items[i];
  }
  return text;
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string_view trim(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view firstCharacters(std::string_view text, size_t bytes) {
  if (text.size() <= bytes) return text;
  while (bytes > 0 && (static_cast<unsigned char>(text[bytes]) & 0xC0) == 0x80) --bytes;
  return text.substr(0, bytes);
}

std::string inQuotes(std::string_view text) {
  std::string shown(firstCharacters(text, 60));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return concat('"', shown, shown.size() < text.size() ? "…" : "", '"');
}

}  // namespace geoloom
