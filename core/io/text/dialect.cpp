#include "io/text/dialect.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "io/text/numbers.hpp"

namespace geoloom {
namespace {

constexpr int sampleLines = 200;

/// A field such as "5 2": numbers that the real delimiter would have parted.
bool holdsSeveralNumbers(std::string_view field) {
  if (field.find_first_of(" \t") == std::string_view::npos) return false;
  const std::vector<std::string_view> parts = splitFields(field);
  return countNumbers(parts) == parts.size() && !parseNumber(field, DecimalMark::automatic);
}

struct Trial {
  Dialect dialect;
  size_t rows = 0;    ///< With the typical number of fields.
  size_t glued = 0;   ///< Of those, with several numbers in one field.
  size_t listed = 0;  ///< Or with a first field like the "5," of "5, 2".
};

Trial tryDelimiter(Lines lines, char delimiter) {
  std::map<size_t, Trial> byWidth;
  std::vector<std::string_view> fields;
  size_t sampled = 0;
  for (int i = 0; i < sampleLines && sampled < 200'000; ++i) {
    const std::optional<std::string_view> line = lines.nextRecord(delimiter);
    if (!line) break;
    splitFields(*line, delimiter, fields);
    sampled += fields.size();
    const size_t numbers = countNumbers(fields);
    if (numbers == 0) continue;
    Trial& trial = byWidth[fields.size()];
    trial.dialect = {delimiter, DecimalMark::automatic, fields.size(),
                     std::max(numbers, trial.dialect.numbers)};
    ++trial.rows;
    if (std::any_of(fields.begin(), fields.end(), holdsSeveralNumbers)) ++trial.glued;
    if (fields.front().ends_with(',')) ++trial.listed;
  }
  Trial best;
  for (const auto& [width, trial] : byWidth) {
    if (trial.rows * trial.dialect.numbers >= best.rows * best.dialect.numbers) best = trial;
  }
  return best;
}

}  // namespace

size_t countNumbers(const std::vector<std::string_view>& fields) {
  return std::count_if(fields.begin(), fields.end(), [](std::string_view field) {
    return parseNumber(field, DecimalMark::automatic).has_value();
  });
}

Dialect detectDelimiter(Lines lines, DecimalMark mark) {
  const Trial spaced = tryDelimiter(lines, blanks);
  std::vector<Trial> trials;
  size_t mostRows = spaced.rows;
  for (const char delimiter : {'\t', ';', '|', ','}) {
    const Trial trial = tryDelimiter(lines, delimiter);
    if (trial.dialect.fields < 2 || 2 * trial.glued > trial.rows) continue;
    trials.push_back(trial);
    mostRows = std::max(mostRows, trial.rows);
  }
  // In that order, the first delimiter that more than a stray line has.
  for (const Trial& trial : trials) {
    if (2 * trial.rows < mostRows) continue;
    // "1,5" is two fields, unless the user says that the comma is a decimal mark.
    const bool onlyNumbers =
        2 * spaced.listed < spaced.rows && spaced.dialect.numbers == spaced.dialect.fields;
    if (trial.dialect.delimiter == ',' && onlyNumbers &&
        (mark == DecimalMark::comma || spaced.dialect.fields > 1)) {
      continue;
    }
    return trial.dialect;
  }
  return spaced.dialect;
}

DecimalMark detectDecimalMark(Lines lines, char delimiter) {
  if (lines.rest().find(delimiter == ',' ? '"' : ',') == std::string_view::npos) {
    return DecimalMark::point;
  }
  std::string doubt;
  std::vector<std::string_view> fields;
  while (const auto line = lines.nextRecord(delimiter)) {
    splitFields(*line, delimiter, fields);
    for (const std::string_view field : fields) {
      if (const DecimalMark mark = provenMark(field); mark != DecimalMark::automatic) return mark;
      if (doubt.empty() && field.find(',') != std::string_view::npos && parseNumber(field)) {
        doubt = concat("Line ", lines.number(), " has ", inQuotes(field));
      }
    }
  }
  if (doubt.empty()) return DecimalMark::point;
  // Spreadsheets write semicolons precisely where the comma is the decimal mark.
  if (delimiter == ';') return DecimalMark::comma;
  ask({"decimal", {"comma", "point"}}, doubt,
      ", and nothing in the file tells whether its comma marks decimals or thousands. ",
      "Set \"decimal\" to comma or point.");
}

}  // namespace geoloom
