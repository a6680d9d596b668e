#include "io/formats/ascii_grid.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"

namespace geoloom {
namespace {

using Keywords = std::map<std::string, double>;

double headerNumber(std::string_view text, const Lines& lines) {
  const std::optional<double> number = parseUngrouped(text);
  if (!number && !meansMissing(text)) {
    refuse("Line ", lines.number(), " has ", inQuotes(text), " where a number should be.");
  }
  return number.value_or(NAN);
}

/// Leaves `lines` at the first row of values.
Keywords readKeywords(Lines& lines) {
  constexpr std::string_view known[] = {
      "ncols",     "nrows",    "xllcorner", "yllcorner", "xllcenter",    "yllcenter", "xllcentre",
      "yllcentre", "cellsize", "dx",        "dy",        "nodata_value", "nodata"};
  Keywords keywords;
  for (Lines ahead = lines;; lines = ahead) {
    const std::vector<std::string_view> fields =
        splitFields(ahead.nextContent().value_or("").substr(0, 200));
    if (fields.size() < 2) return keywords;
    const std::string key = lowercase(fields[0]);
    if (std::count(std::begin(known), std::end(known), key) == 0) return keywords;
    // A table may have a column called dx, with another name beside it.
    if (keywords.empty() && !parseNumber(fields[1], DecimalMark::automatic)) return keywords;
    keywords[key] = headerNumber(fields[1], ahead);
  }
}

std::optional<double> firstOf(const Keywords& keywords, std::initializer_list<std::string> keys) {
  for (const std::string& key : keys) {
    if (const auto found = keywords.find(key); found != keywords.end()) return found->second;
  }
  return std::nullopt;
}

double required(const Keywords& keywords, std::initializer_list<std::string> keys) {
  const std::optional<double> value = firstOf(keywords, keys);
  if (!value) refuse("The ESRI ASCII header has no line for ", *keys.begin(), ".");
  return *value;
}

}  // namespace

std::optional<FileContent> readEsri(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  const Keywords keywords = readKeywords(lines);
  if (!firstOf(keywords, {"ncols", "nrows"})) return std::nullopt;
  const double nx = required(keywords, {"ncols"});
  Geometry geometry{checkedSize(nx, required(keywords, {"nrows"}), 1)};
  for (int axis = 0; axis < 2; ++axis) {
    const char name = "xy"[axis];
    geometry.cell[axis] = required(keywords, {"cellsize", concat('d', name)});
    const std::optional<double> centre =
        firstOf(keywords, {concat(name, "llcenter"), concat(name, "llcentre")});
    geometry.origin[axis] =
        centre ? *centre : required(keywords, {concat(name, "llcorner")}) + geometry.cell[axis] / 2;
  }
  std::vector<double> values = readCells(lines, options.decimal, geometry.size);
  flipNorthToSouth(geometry.size, values);
  const std::optional<double> code = firstOf(keywords, {"nodata_value", "nodata"});
  if (code) dropDeclaredCode(values, *code);
  return FileContent{.format = "ESRI ASCII",
                     .columns = {{"", std::move(values)}},
                     .geometry = geometry,
                     .mayHoldMissingCodes = !code};
}

std::string writeEsri(const GridView& grid) {
  const Geometry& geometry = grid.geometry;
  if (grid.layers.size() > 1 || geometry.isVolume()) {
    refuse("An ESRI ASCII file holds one map, but this is ",
           geometry.isVolume() ? "a volume" : counted(grid.layers.size(), "map"),
           ". Write .tif, .vtk, .gslib or .npy.");
  }
  const Layer& layer = grid.layers.front();
  std::string code = "-9999";
  for (size_t i = 0; i < geometry.cells(); ++i) {
    if (layer[i] == -9999) code = "-3e38";
  }
  std::string text = concat("ncols ", geometry.size.x, "\nnrows ", geometry.size.y);
  appendNumber(text += "\nxllcorner ", geometry.origin.x - geometry.cell.x / 2);
  appendNumber(text += "\nyllcorner ", geometry.origin.y - geometry.cell.y / 2);
  const bool square = geometry.cell.x == geometry.cell.y;
  appendNumber(text += square ? "\ncellsize " : "\ndx ", geometry.cell.x);
  if (!square) appendNumber(text += "\ndy ", geometry.cell.y);
  text += "\nNODATA_value " + code;
  Box::of(geometry.size).forEach([&](Int3 cell) {
    layer.appendTo(text += cell.x == 0 ? '\n' : ' ',
                   flatIndex(geometry.size, {cell.x, geometry.size.y - 1 - cell.y, 0}), code);
  });
  return text + '\n';
}

std::optional<FileContent> readSurfer(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  if (lowercase(trim(lines.nextContent().value_or("").substr(0, 80))) != "dsaa")
    return std::nullopt;
  std::vector<double> header;
  while (header.size() < 8) {
    const std::optional<std::string_view> line = lines.nextContent();
    if (!line)
      refuse("The Surfer header is cut short: it needs the counts and the ranges of x, y and z.");
    for (const std::string_view field : splitFields(line->substr(0, 400)))
      header.push_back(headerNumber(field, lines));
  }
  Geometry geometry{checkedSize(header[0], header[1], 1), {header[2], header[4], 0}};
  for (int axis = 0; axis < 2; ++axis) {
    if (geometry.size[axis] > 1)
      geometry.cell[axis] =
          (header[3 + 2 * axis] - header[2 + 2 * axis]) / (geometry.size[axis] - 1);
  }
  std::vector<double> values = readCells(lines, options.decimal, geometry.size);
  std::replace_if(
      values.begin(), values.end(), [](double value) { return value >= 1.7014e38; }, NAN);
  return FileContent{
      .format = "Surfer ASCII", .columns = {{"", std::move(values)}}, .geometry = geometry};
}

}  // namespace geoloom
