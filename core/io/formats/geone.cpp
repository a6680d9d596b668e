#include "io/formats/geone.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"

namespace geoloom {
namespace {

using Comments = std::map<std::string, std::string>;

/// Each word of the leading comments, with the word after it. Leaves `lines` after them.
Comments readComments(Lines& lines) {
  Comments keywords;
  for (Lines ahead = lines; ahead.number() < 200; lines = ahead) {
    const std::optional<std::string_view> line = ahead.next();
    if (!line || (!commentText(*line) && !trim(*line).empty())) break;
    std::string comment = lowercase(commentText(*line).value_or("").substr(0, 1000));
    std::replace_if(
        comment.begin(), comment.end(), [](char c) { return c == '=' || c == ':'; }, ' ');
    const std::vector<std::string_view> words = splitFields(comment);
    for (size_t i = 0; i + 1 < words.size(); ++i) keywords[std::string(words[i])] = words[i + 1];
  }
  return keywords;
}

std::optional<double> numberFor(const Comments& keywords, char quantity, int axis) {
  const auto found = keywords.find({quantity, "xyz"[axis]});
  if (found == keywords.end()) return std::nullopt;
  std::string_view text = found->second;
  if (text.ends_with(',') || text.ends_with(';')) text.remove_suffix(1);
  return parseUngrouped(text);
}

/// `sorting` names the axes from the fastest to the slowest, each with its sense.
void reorder(FileContent& file, Int3 size, std::string sorting) {
  for (const char axis : {'x', 'y', 'z'}) {
    if (sorting.find(axis) == std::string::npos) sorting += {'+', axis};
  }
  Int3 stored;
  for (size_t i = 0; i < 3; ++i) {
    if (sorting.size() != 6 || sorting.find_first_of("+-", 2 * i) != 2 * i) {
      refuse("The sorting is ", inQuotes(sorting), ", but must be like +X+Y+Z or +X-Y+Z.");
    }
    stored[static_cast<int>(i)] = size[sorting[2 * i + 1] - 'x'];
  }
  for (Column& column : file.columns) {
    std::vector<double> values(column.values.size());
    Box::of(stored).forEach([&](Int3 from) {
      Int3 cell;
      for (int i = 0; i < 3; ++i)
        cell[sorting[2 * i + 1] - 'x'] = sorting[2 * i] == '+' ? from[i] : stored[i] - 1 - from[i];
      values[flatIndex(size, cell)] = column.values[flatIndex(stored, from)];
    });
    column.values = std::move(values);
  }
}

}  // namespace

std::optional<FileContent> readGeone(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  Comments keywords = readComments(lines);
  if (!numberFor(keywords, 'n', 0)) return std::nullopt;
  const auto side = [&](int axis) { return numberFor(keywords, 'n', axis).value_or(1); };
  Geometry geometry{checkedSize(side(0), side(1), side(2))};
  for (int axis = 0; axis < 3; ++axis) {
    geometry.cell[axis] = numberFor(keywords, 's', axis).value_or(1);
    if (const auto corner = numberFor(keywords, 'o', axis))
      geometry.origin[axis] = *corner + geometry.cell[axis] / 2;
  }

  Dialect dialect = detectDelimiter(lines, DecimalMark::comma);
  if (dialect.fields == 0) dialect = detectDelimiter(lines, options.decimal);
  Lines body = lines;
  const std::string_view heading = body.nextContent().value_or("");
  const std::vector<std::string_view> fields = splitFields(heading, dialect.delimiter);
  const bool named =
      countNumbers(fields) == 0 && !std::all_of(fields.begin(), fields.end(), meansMissing);
  FileContent file{.format = "geone text", .geometry = geometry, .mayHoldMissingCodes = true};
  if (!named || fields.size() == 1 || dialect.fields == 1) {
    file.columns = {{named ? fieldText(heading) : "",
                     readCells(named ? body : lines, options.decimal, geometry.size)}};
  } else {
    std::vector<std::string> names(fields.size());
    std::transform(fields.begin(), fields.end(), names.begin(), fieldText);
    dialect.decimal = options.decimal != DecimalMark::automatic
                          ? options.decimal
                          : detectDecimalMark(body, dialect.delimiter);
    readRows(body, dialect, names, file);
    checkCellCount(geometry.size, file.rows());
  }
  if (const std::string& sorting = keywords["sorting"]; !sorting.empty() && sorting != "+x+y+z") {
    reorder(file, geometry.size, sorting);
  }
  return file;
}

}  // namespace geoloom
