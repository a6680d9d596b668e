#pragma once

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace geoloom {

/// A number for people to read, rounded to `digits` significant digits.
std::string rounded(double value, int digits = 10);

/// The number that `rounded` writes.
double toDigits(double value, int digits);

/// "1 point", "3 points". `plural` is for nouns that do not just take an s.
std::string counted(size_t count, std::string_view noun, std::string_view plural = {});

/// "4 minutes", "3 hours", "20 days".
std::string roughDuration(double seconds);

std::string join(const std::vector<std::string>& items, std::string_view separator = ", ");
std::string lowercase(std::string_view text);
std::string_view trim(std::string_view text);

/// A user's text in quotes, shortened and without control characters, fit for a message.
std::string inQuotes(std::string_view text);

/// The first `bytes` bytes at most, never ending inside a UTF-8 character.
std::string_view firstCharacters(std::string_view text, size_t bytes);

template <class Part>
void append(std::string& text, const Part& part) {
  if constexpr (std::is_floating_point_v<Part>) {
    text += rounded(part);
  } else if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>) {
    text += std::to_string(part);
  } else {
    text += part;
  }
}

template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (append(text, parts), ...);
  return text;
}

}  // namespace geoloom
