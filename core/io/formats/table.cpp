#include "io/formats/table.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/text/column_names.hpp"
#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"

namespace geoloom {
namespace {

using Names = std::vector<std::string>;

/// A line's fields as column names. Between blanks, a unit in brackets belongs to its name.
Names namesIn(std::string_view line, char delimiter) {
  Names names;
  for (const std::string_view field : splitFields(line, delimiter)) {
    if (delimiter == blanks && !names.empty() && field.find_first_of("([") == 0) {
      names.back() += ' ' + fieldText(field);
    } else {
      names.push_back(fieldText(field));
    }
  }
  return names;
}

bool namesCoordinates(const Names& names) {
  const auto has = [&](int axis) {
    return std::any_of(names.begin(), names.end(),
                       [axis](const std::string& name) { return axisOfName(name) == axis; });
  };
  return has(0) && has(1);
}

bool startsData(std::string_view line, const Dialect& dialect) {
  const std::vector<std::string_view> fields = splitFields(line, dialect.delimiter);
  const size_t numbers = countNumbers(fields);
  const size_t gaps = std::count_if(fields.begin(), fields.end(), meansMissing);
  if (numbers == 0 || namesCoordinates(namesIn(line, dialect.delimiter))) return false;
  // A title with a year in it is no row, even when a spreadsheet pads it with empty cells.
  return (numbers >= std::min<size_t>(2, dialect.numbers) || numbers + gaps == fields.size()) &&
         2 * (numbers + gaps) > dialect.numbers &&
         (fields.size() == dialect.fields || 2 * numbers > fields.size());
}

/// Of the lines above the data, nearest first, the one that names the coordinates; failing that,
/// the nearest with a name for each column. Empty if there is none.
Names chooseHeader(const std::vector<std::string_view>& above, const Dialect& dialect) {
  Names chosen;
  for (auto line = above.rbegin(); line != above.rend(); ++line) {
    const std::optional<std::string_view> comment = commentText(*line);
    // "#" may also be the name of a column of row numbers.
    Names names = namesIn(comment.value_or(*line), dialect.delimiter);
    if (names.size() == 1 && dialect.fields > 1) names = namesIn(names[0], blanks);
    const bool coordinates = namesCoordinates(names);
    const size_t filled = names.size() - std::count(names.begin(), names.end(), "");
    // R leaves its column of row names without a heading.
    if (coordinates && names.size() + 1 == dialect.fields && dialect.delimiter != ',') {
      names.insert(names.begin(), "");
    }
    if (coordinates && (dialect.delimiter != blanks || names.size() == dialect.fields))
      return names;
    if (chosen.empty() && !comment && names.size() == dialect.fields &&
        2 * filled >= names.size()) {
      chosen = names;
    }
  }
  return chosen;
}

/// A spreadsheet runs a cell that starts with one of these as a formula.
std::string csvText(std::string_view text) {
  std::string safe = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char c : text) safe.append(c == '"' ? 2 : 1, c);
  return safe.find_first_of(",;\"\t\r\n") == std::string::npos ? safe : concat('"', safe, '"');
}

/// Takes a table without a header and with five or more columns, or any that the user calls a
/// grid, as a matrix of cells that reads like a map: its first row is the north.
void takeAsMatrixIfHeaderless(FileContent& table, const ReadOptions& options) {
  std::vector<Column>& columns = table.columns;
  const auto isBlank = [](const Column& column) {
    return column.name.empty() && column.words == 0 &&
           std::all_of(column.values.begin(), column.values.end(),
                       [](double v) { return std::isnan(v); });
  };
  // A delimiter at the end of each line leaves a column of nothing.
  if (columns.size() > 1 && isBlank(columns.back())) columns.pop_back();
  const bool plain = std::all_of(columns.begin(), columns.end(), [](const Column& column) {
    return column.name.empty() && column.labels.empty() && 2 * column.words < column.values.size();
  });
  const bool chosen = options.kind == DataKind::automatic ? columns.size() >= 5 && options.x.empty()
                                                          : options.kind == DataKind::grid;
  if (!plain || !chosen || columns.size() < 2 || !options.x.empty()) return;

  const Int3 size =
      checkedSize(static_cast<double>(columns.size()), static_cast<double>(table.rows()), 1);
  Column cells{.values = std::vector<double>(cellCount(size))};
  for (int x = 0; x < size.x; ++x) {
    if (columns[x].words > 0) {
      refuse("Line ", columns[x].firstWordLine, " has ", inQuotes(columns[x].firstWord),
             " where a number should be.");
    }
    for (int y = 0; y < size.y; ++y)
      cells.values[flatIndex(size, {x, y, 0})] = columns[x].values[y];
  }
  flipNorthToSouth(size, cells.values);
  columns = {std::move(cells)};
  table.geometry = Geometry{size};
  table.format = "Matrix";
}

}  // namespace

FileContent readTable(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  Dialect dialect = detectDelimiter(lines, options.decimal);
  if (dialect.fields > limits::columns) {
    refuse("The table has ", dialect.fields, " columns, and the limit is ", limits::columns, ".");
  }
  std::vector<std::string_view> above;
  for (Lines ahead = lines;; lines = ahead) {
    std::optional<std::string_view> line = ahead.next();
    if (!line || above.size() > 1000 || dialect.fields == 0) {
      refuse("The file has no rows of numbers. Geoloom reads tables of points, and grids.");
    }
    if (trim(*line).empty()) continue;
    if (!commentText(*line)) {
      ahead = lines;
      line = ahead.nextRecord(dialect.delimiter);
      if (startsData(line.value_or(""), dialect)) break;
    }
    above.push_back(line.value_or(""));
  }
  Names names = chooseHeader(above, dialect);
  while (names.size() > dialect.fields && names.back().empty()) names.pop_back();
  if (names.empty()) names.resize(dialect.fields);
  dialect.decimal = options.decimal != DecimalMark::automatic
                        ? options.decimal
                        : detectDecimalMark(lines, dialect.delimiter);

  FileContent table{
      .format = "Text table", .coordinatesComeFirst = true, .mayHoldMissingCodes = true};
  readRows(lines, dialect, names, table);
  takeAsMatrixIfHeaderless(table, options);
  return table;
}

std::string writeCsv(const GridView& grid) {
  const Geometry& geometry = grid.geometry;
  std::string text = geometry.isVolume() ? "x,y,z" : "x,y";
  for (const Layer& layer : grid.layers) text += ',' + csvText(layer.name);
  size_t index = 0;
  Box::of(geometry.size).forEach([&](Int3 cell) {
    for (int axis = 0; axis < (geometry.isVolume() ? 3 : 2); ++axis) {
      text += axis == 0 ? '\n' : ',';
      appendNumber(text, geometry.centre(cell)[axis]);
    }
    for (const Layer& layer : grid.layers) layer.appendTo(text += ',', index, "");
    ++index;
  });
  return text + '\n';
}

std::string writeCsv(const std::vector<Column>& columns) {
  std::string text;
  for (const Column& column : columns) {
    text += csvText(column.name) + (&column == &columns.back() ? '\n' : ',');
  }
  for (size_t row = 0; row < columns.front().values.size(); ++row) {
    for (const Column& column : columns) {
      const double value = column.values[row];
      if (std::isfinite(value) && !column.labels.empty()) {
        text += csvText(column.labels[static_cast<size_t>(value)]);
      } else if (std::isfinite(value)) {
        appendNumber(text, value);
      }
      text += &column == &columns.back() ? '\n' : ',';
    }
  }
  return text;
}

}  // namespace geoloom
