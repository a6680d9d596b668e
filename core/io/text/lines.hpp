#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace geoloom {

/// A cursor over the lines of a text, which may end in LF, CRLF or CR. Copy it to look ahead.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  std::optional<std::string_view> next();

  /// The next line that is neither blank nor a comment.
  std::optional<std::string_view> nextContent();

  /// As nextContent, but a line break inside a quoted field does not end the line.
  std::optional<std::string_view> nextRecord(char delimiter);

  /// The number, from 1, of the line last returned.
  size_t number() const { return number_; }
  std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  size_t number_ = 0;
};

/// The text of a comment without its marker, or nothing if the line is no comment.
std::optional<std::string_view> commentText(std::string_view line);

/// The delimiter that stands for any run of spaces and tabs.
constexpr char blanks = ' ';

/// Splits a line, trimming each field and removing its quotes. A doubled quote stays doubled.
/// Returns false if a quote is left open.
bool splitFields(std::string_view line, char delimiter, std::vector<std::string_view>& fields);
std::vector<std::string_view> splitFields(std::string_view line, char delimiter = blanks);

/// A field as a name: doubled quotes undone, and white space of any kind made single spaces.
std::string fieldText(std::string_view field);

/// The runs of letters and digits in a text, in lower case.
std::vector<std::string> wordsOf(std::string_view text);

}  // namespace geoloom
