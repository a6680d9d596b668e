#include "io/text/rows.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/text/column_builder.hpp"
#include "io/text/numbers.hpp"

namespace geoloom {
namespace {

using Fields = std::vector<std::string_view>;

bool isNumber(std::string_view field) {
  return parseNumber(field, DecimalMark::automatic).has_value();
}

/// A spreadsheet's summary row, which would pass for one more point.
bool isTotal(std::string_view label) {
  constexpr std::string_view labels[] = {"total", "totals", "grand total", "sum", "mean"};
  if (label.ends_with(':')) label.remove_suffix(1);
  return label.size() <= 11 &&
         std::find(std::begin(labels), std::end(labels), lowercase(label)) != std::end(labels);
}

/// A remark among the rows, or the header again: some words, and no number to lead them.
bool isProse(const Fields& fields, const Dialect& dialect) {
  if (isNumber(fields.front())) return false;
  if (isTotal(fields.front())) return true;
  const size_t numbers = countNumbers(fields);
  if (numbers == 0) return !std::all_of(fields.begin(), fields.end(), meansMissing);
  return fields.size() != dialect.fields && 2 * numbers < fields.size() &&
         numbers < dialect.numbers;
}

/// Brings a row to the table's width where nothing is lost or shifted by it.
void fitRow(Fields& fields, size_t width, const Dialect& dialect, size_t line) {
  const auto isSpare = [&](std::string_view field) {
    return field.empty() || (dialect.delimiter == blanks && !isNumber(field));
  };
  const bool fits =
      fields.size() > width
          ? std::all_of(fields.begin() + static_cast<ptrdiff_t>(width), fields.end(), isSpare)
          : dialect.delimiter != blanks;
  if (!fits) {
    refuse("Line ", line, " has ", counted(fields.size(), "value"), ", but the table has ",
           counted(width, "column"), ". ",
           fields.size() < width ? "Write NA where a value is missing."
           : dialect.delimiter == ','
               ? "If commas also mark decimals, save the file with semicolons."
               : "Correct that line.");
  }
  fields.resize(width);
}

}  // namespace

void readRows(Lines lines, const Dialect& dialect, const std::vector<std::string>& names,
              FileContent& file) {
  std::vector<ColumnBuilder> columns(names.begin(), names.end());
  Fields fields;
  size_t rows = 0;
  size_t proseLines = 0;
  std::string firstProse;
  while (const auto line = lines.nextRecord(dialect.delimiter)) {
    splitFields(*line, dialect.delimiter, fields);
    if (std::all_of(fields.begin(), fields.end(), [](auto field) { return field.empty(); }))
      continue;
    if (isProse(fields, dialect)) {
      if (proseLines++ == 0)
        firstProse = concat("line ", lines.number(), ": ", inQuotes(trim(*line)));
      continue;
    }
    if (fields.size() != names.size()) fitRow(fields, names.size(), dialect, lines.number());
    checkValueCount(static_cast<double>(++rows * names.size()));
    for (size_t i = 0; i < names.size(); ++i) {
      columns[i].add(fields[i], dialect.decimal, lines.number());
    }
  }
  if (proseLines > 0) {
    file.notes.push_back(
        concat("Passed over ", counted(proseLines, "line"), " of text, from ", firstProse, "."));
  }
  for (ColumnBuilder& column : columns) file.columns.push_back(std::move(column).finish());
}

std::vector<double> readNumbers(Lines& lines, DecimalMark mark, size_t most) {
  const auto parts = [mark](char c) {
    return c == ' ' || c == '\t' || c == ';' || c == '"' ||
           (c == ',' && mark != DecimalMark::comma);
  };
  std::vector<double> values;
  while (values.size() < most) {
    const std::optional<std::string_view> line = lines.nextContent();
    if (!line) break;
    for (const auto* at = line->begin();
         (at = std::find_if_not(at, line->end(), parts)) != line->end();) {
      const std::string_view word(&*at, std::find_if(at, line->end(), parts) - at);
      at += word.size();
      const std::optional<double> number = parseNumber(word, mark);
      if (number || meansMissing(word)) {
        values.push_back(number.value_or(NAN));
        checkValueCount(static_cast<double>(values.size()));
        continue;
      }
      // Closing remarks are no fault, but a word among the numbers is.
      Lines ahead = lines;
      while (const auto later = ahead.nextContent()) {
        if (!isNumber(splitFields(*later).front())) continue;
        refuse("Line ", lines.number(), " has ", inQuotes(word), " where a number should be.");
      }
      lines = ahead;
      return values;
    }
  }
  return values;
}

std::vector<double> readCells(Lines lines, DecimalMark mark, Int3 size) {
  if (mark == DecimalMark::automatic) {
    Lines first = lines;
    mark = detectDecimalMark(
        lines, splitFields(first.nextContent().value_or("")).size() > 1 ? blanks : ',');
  }
  std::vector<double> values = readNumbers(lines, mark, cellCount(size) + 1);
  checkCellCount(size, values.size());
  return values;
}

}  // namespace geoloom
