#include "io/text/lines.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace geoloom {
namespace {

bool isBlank(char c) {
  return c == ' ' || c == '\t';
}

bool ends(char c, char delimiter) {
  return delimiter == blanks ? isBlank(c) : c == delimiter;
}

/// Whether a character before a field is to be passed over.
bool pads(char c, char delimiter) {
  return isBlank(c) && (delimiter == blanks || c != delimiter);
}

/// The position of the quote that closes the one at `open`, or npos.
size_t closingQuote(std::string_view line, size_t open) {
  size_t at = line.find('"', open + 1);
  while (at != std::string_view::npos && at + 1 < line.size() && line[at + 1] == '"') {
    at = line.find('"', at + 2);
  }
  return at;
}

}  // namespace

std::optional<std::string_view> Lines::next() {
  if (rest_.empty()) return std::nullopt;
  size_t end = 0;
  while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != '\r') ++end;
  const std::string_view line = rest_.substr(0, end);
  // A CRLF that passed through a second conversion is CR CR LF, and still one line end.
  const std::string_view ending = rest_.substr(end);
  end += ending.starts_with("\r\r\n") ? 3 : ending.starts_with("\r\n") ? 2 : 1;
  rest_.remove_prefix(std::min(end, rest_.size()));
  ++number_;
  return line;
}

std::optional<std::string_view> Lines::nextContent() {
  while (const auto line = next()) {
    if (!trim(*line).empty() && !commentText(*line)) return line;
  }
  return std::nullopt;
}

std::optional<std::string_view> Lines::nextRecord(char delimiter) {
  const std::optional<std::string_view> line = nextContent();
  if (!line || std::count(line->begin(), line->end(), '"') % 2 == 0) return line;
  // A quote that never closes is taken as a stray character, so that it swallows no rows.
  constexpr int longestField = 20;
  std::vector<std::string_view> fields;
  Lines ahead = *this;
  std::string_view record = *line;
  for (int extra = 0; !splitFields(record, delimiter, fields); ++extra) {
    const std::optional<std::string_view> more = ahead.next();
    if (!more || extra == longestField) return line;
    record = {line->data(), static_cast<size_t>(more->data() + more->size() - line->data())};
  }
  *this = ahead;
  return record;
}

std::optional<std::string_view> commentText(std::string_view line) {
  while (!line.empty() && isBlank(line.front())) line.remove_prefix(1);
  if (line.empty()) return std::nullopt;
  const bool marked = line[0] == '#' || line[0] == '%' || line[0] == '!' || line.starts_with("//");
  // A spreadsheet's error value is a missing cell.
  if (!marked || line.starts_with("#N/A")) return std::nullopt;
  return trim(line.substr(std::min(line.find_first_not_of("#%!/"), line.size())));
}

bool splitFields(std::string_view line, char delimiter, std::vector<std::string_view>& fields) {
  fields.clear();
  bool closed = true;

  for (size_t at = 0;; ++at) {
    while (at < line.size() && pads(line[at], delimiter)) ++at;
    if (at >= line.size() && delimiter == blanks) break;
    size_t start = at;
    size_t close = std::string_view::npos;
    if (at < line.size() && line[at] == '"') {
      close = closingQuote(line, at);
      closed = closed && close != std::string_view::npos;
      if (close != std::string_view::npos) at = close;
    }
    while (at < line.size() && !ends(line[at], delimiter)) ++at;
    const bool quoted =
        close != std::string_view::npos && trim(line.substr(close, at - close)).size() == 1;
    if (quoted) ++start;
    fields.push_back(trim(line.substr(start, (quoted ? close : at) - start)));
    if (at >= line.size()) break;
  }
  return closed;
}

std::vector<std::string_view> splitFields(std::string_view line, char delimiter) {
  std::vector<std::string_view> fields;
  splitFields(line, delimiter, fields);
  return fields;
}

std::string fieldText(std::string_view field) {
  std::string text;
  field = firstCharacters(field, 200);
  for (size_t i = 0; i < field.size(); ++i) {
    const bool noBreakSpace = field.substr(i).starts_with("\u00A0");
    const bool space = noBreakSpace || static_cast<unsigned char>(field[i]) <= ' ';
    if (!space || !text.ends_with(' ')) text += space ? ' ' : field[i];
    if (noBreakSpace || field.substr(i).starts_with("\"\"")) ++i;
  }
  return std::string(trim(text));
}

std::vector<std::string> wordsOf(std::string_view text) {
  std::vector<std::string> words(1);
  for (const char c : lowercase(text)) {
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c & 0x80) != 0) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

}  // namespace geoloom
