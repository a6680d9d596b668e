#include "io/formats/gslib.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/formats/gslib_title.hpp"
#include "io/layers.hpp"
#include "io/text/column_names.hpp"
#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"

namespace geoloom {
namespace {

/// SGeMS's code, which GSLIB's programs trim like any very low value.
constexpr std::string_view missingCode = "-9966699";

struct Header {
  std::string title;
  std::vector<double> gridNumbers;  ///< nx ny nz, the first centre and the cell, as far as given.
  std::vector<std::string> names;
  Lines body;
};

/// A header line without the empty cells with which a spreadsheet pads it.
std::string_view unpadded(std::string_view line) {
  line = trim(line.substr(0, line.find_last_not_of(",; \t") + 1));
  const bool quoted = line.size() > 1 && line.front() == '"' && line.back() == '"';
  return quoted ? line.substr(1, line.size() - 2) : line;
}

/// The lines that follow the word "grid": size, origin and cell, each of two or three numbers.
std::vector<double> readGridLines(Lines& lines) {
  std::vector<double> numbers;
  for (const double third : {1.0, 0.0, 1.0}) {
    std::vector<double> triple = onlyNumbers(lines.nextContent().value_or(""));
    if (triple.size() < 2) return {};
    triple.resize(3, third);
    numbers.insert(numbers.end(), triple.begin(), triple.end());
  }
  return numbers;
}

/// Reads the count and the names, if `lines` is at them and rows of numbers follow.
bool readNames(Lines lines, Header& header) {
  const std::string_view countLine = unpadded(lines.nextContent().value_or(""));
  const std::vector<double> numbers =
      onlyNumbers(countLine.substr(0, countLine.find_first_of("#!\\/")));
  const auto counts = numbers.begin() + std::min<ptrdiff_t>(std::ssize(numbers), 3);
  if (numbers.empty() || numbers[0] > limits::columns ||
      !std::all_of(numbers.begin(), counts, isCount)) {
    return false;
  }
  header.names.clear();
  while (static_cast<double>(header.names.size()) < numbers[0]) {
    const std::optional<std::string_view> line = lines.next();
    if (!line) return false;
    const std::string_view name = unpadded(*line);
    const Dialect row = detectDelimiter(Lines(name), DecimalMark::automatic);
    if (2 * row.numbers > row.fields || (row.numbers > 0 && row.delimiter != blanks)) return false;
    if (!name.empty() && meansMissing(name) && lowercase(name) != "na" && lowercase(name) != "nd")
      return false;
    if (!name.empty()) header.names.push_back(fieldText(name));
  }
  const Dialect body = detectDelimiter(lines, DecimalMark::automatic);
  // Without rows to follow, this was a table's last row and a closing remark.
  if (body.fields == 0 && numbers.size() > 1) return false;
  // A table under a title and a lone number has more columns than that number.
  if (body.fields > 1 && header.names.size() == 1 &&
      splitFields(header.names[0], body.delimiter).size() == body.fields && numbers.size() == 1 &&
      !declaredGeometry(header.title)) {
    return false;
  }
  if (numbers.size() > 2) header.gridNumbers.assign(numbers.begin() + 1, numbers.end());
  header.body = lines;
  return true;
}

std::optional<Header> readHeader(std::string_view text) {
  constexpr int mostTitleLines = 6;
  Lines lines(text);
  Header header{.body = lines};
  for (int count = 0; count <= mostTitleLines; ++count) {
    // The title may be a bare number, or missing, so a count is tried on each line in turn.
    if (count > 0 && readNames(lines, header)) return header;
    std::optional<std::string_view> line = lines.next();
    while (line && trim(*line).empty()) line = lines.next();
    if (!line) break;
    if (count > 0 && onlyNumbers(header.title).size() > 1 && !onlyNumbers(*line).empty()) break;
    if (count > 0 && lowercase(unpadded(*line)) == "grid") {
      header.gridNumbers = readGridLines(lines);
    } else if (count == 0 || !onlyNumbers(unpadded(*line)).empty()) {
      header.title = unpadded(commentText(*line).value_or(*line));
    } else if (onlyNumbers(header.title).empty()) {
      header.title += concat(' ', unpadded(*line));
    }
  }
  header = {.body = lines};
  return readNames(Lines(text), header) ? std::optional(header) : std::nullopt;
}

std::optional<Geometry> declaredIn(const Header& header) {
  const std::vector<double>& n = header.gridNumbers;
  if (n.empty()) return declaredGeometry(header.title);
  Geometry geometry{sizeFrom(n)};
  if (n.size() >= 9)
    geometry = {geometry.size, {n[3], n[4], n[5]}, {n[6], n[7], n[8] != 0 ? n[8] : 1}};
  return geometry;
}

/// Deals a stream of values out to the columns, for files whose lines are not rows.
void readFreeFormat(const Header& header, DecimalMark mark, FileContent& file) {
  Lines lines = header.body;
  std::vector<double> values = readNumbers(lines, mark, SIZE_MAX);
  const size_t width = header.names.size();
  if (width == 1) return file.columns.push_back({header.names[0], std::move(values)});
  if (values.size() % width != 0) {
    refuse("The header names ", width, " columns, but the ", values.size(), " values from line ",
           header.body.number() + 1, " on do not make whole rows of them.");
  }
  for (const std::string& name : header.names) file.columns.push_back({name});
  for (size_t i = 0; i < values.size(); ++i) file.columns[i % width].values.push_back(values[i]);
}

void readBody(const Header& header, const ReadOptions& options, FileContent& file) {
  const size_t width = header.names.size();
  Dialect dialect = detectDelimiter(header.body, width == 1 ? DecimalMark::comma : options.decimal);
  dialect.decimal =
      options.decimal != DecimalMark::automatic
          ? options.decimal
          : detectDecimalMark(header.body,
                              width == 1 && dialect.fields == 1 ? ';' : dialect.delimiter);
  if (width > 1 && dialect.fields >= width &&
      (dialect.fields == width || dialect.numbers <= width)) {
    readRows(header.body, dialect, header.names, file);
  } else if (width == 1 || (dialect.fields > 0 && dialect.fields < width)) {
    readFreeFormat(header, dialect.decimal, file);
  } else if (dialect.fields > 0) {
    refuse("The header names ", width, " columns, but the rows from line ",
           header.body.number() + 1, " on have ", dialect.fields, " values.");
  }
}

std::string headerText(std::string title, const std::vector<std::string>& names) {
  title += concat('\n', names.size(), '\n');
  for (const std::string& name : names) {
    const std::string text = fieldText(name);
    // A name that reads as a value would end the header early.
    const Dialect row = detectDelimiter(Lines(text), DecimalMark::automatic);
    const bool safe = !meansMissing(text) && 2 * row.numbers <= row.fields &&
                      (row.numbers == 0 || row.delimiter == blanks);
    title += (safe ? text : concat("value_", join(wordsOf(text), "_"))) + '\n';
  }
  return title;
}

void appendRows(std::string& text, const std::vector<Layer>& layers, size_t rows) {
  for (size_t row = 0; row < rows; ++row) {
    for (const Layer& layer : layers) {
      layer.appendTo(text, row, missingCode);
      text += &layer == &layers.back() ? '\n' : ' ';
    }
  }
}

std::string writeLayers(const std::string& title, const std::vector<Layer>& layers, size_t rows) {
  std::vector<std::string> names(layers.size());
  std::transform(layers.begin(), layers.end(), names.begin(),
                 [](const Layer& layer) { return layer.name; });
  std::string text = headerText(title, names);
  appendRows(text, layers, rows);
  return text;
}

}  // namespace

std::optional<FileContent> readGslib(std::string_view text, const ReadOptions& options) {
  const std::optional<Header> header = readHeader(text);
  if (!header) return std::nullopt;
  const auto hasAxis = [&](int axis) {
    return std::any_of(header->names.begin(), header->names.end(),
                       [&](const std::string& name) { return axisOfName(name) == axis; });
  };
  FileContent file{.format = "GSLIB", .mayHoldMissingCodes = true};
  const bool located = hasAxis(0) && hasAxis(1);
  if (!options.size) file.geometry = declaredIn(*header);
  readBody(*header, options, file);
  const size_t rows = file.rows();
  if (rows == 0) refuse("The file has a GSLIB header, but no values after it.");

  if (!file.geometry && !located) file.geometry = mentionedGeometry(header->title, rows);
  if (options.size) file.geometry = Geometry{*options.size};
  if (!file.geometry) return file;
  const size_t cells = file.geometry->cells();
  if (located && rows != cells) {
    file.geometry.reset();
  } else if (rows % cells != 0) {
    refuse("The size is given as ", sizeText(file.geometry->size), " = ", cells,
           " cells, but the file has ", counted(rows, "row"), " of values. ",
           rows < cells ? "It may have been cut short; if not, set" : "Set", " \"size\".");
  } else if (rows > cells) {
    // GSLIB's simulation programs write their realizations one below another.
    unstack(file, cells);
  }
  return file;
}

std::string writeGslib(const GridView& grid) {
  const Geometry& geometry = grid.geometry;
  std::string title = concat(geometry.size.x, ' ', geometry.size.y, ' ', geometry.size.z);
  if (geometry != Geometry{geometry.size}) {
    for (const Point triple : {geometry.cell, geometry.origin - geometry.cell * 0.5}) {
      for (int axis = 0; axis < 3; ++axis) appendNumber(title += ' ', triple[axis]);
    }
  }
  return writeLayers(title, grid.layers, geometry.cells());
}

std::string writeGslib(const std::vector<Column>& columns) {
  std::vector<Layer> layers;
  layers.reserve(columns.size());
  for (const Column& column : columns) layers.push_back({column.name, std::span(column.values)});
  return writeLayers("Points", layers, columns.front().values.size());
}

}  // namespace geoloom
