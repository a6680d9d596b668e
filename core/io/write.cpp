#include "io/write.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "io/figure.hpp"
#include "io/formats/ascii_grid.hpp"
#include "io/formats/gslib.hpp"
#include "io/formats/npy.hpp"
#include "io/formats/picture.hpp"
#include "io/formats/table.hpp"
#include "io/formats/tiff.hpp"
#include "io/formats/vtk.hpp"
#include "io/text/column_names.hpp"

namespace geoloom {
namespace {

struct Format {
  std::string_view extension;
  std::string (*grid)(const GridView&);
  std::string (*table)(const std::vector<Column>&);
  bool holdsVariables = table != nullptr;
};

constexpr Format formats[] = {
    {".npy", writeNpy, nullptr},           {".gslib", writeGslib, writeGslib},
    {".sgems", writeGslib, writeGslib},    {".dat", writeGslib, writeGslib},
    {".csv", writeCsv, writeCsv},          {".png", writePng, nullptr},
    {".asc", writeEsri, nullptr},          {".vtk", writeVtk, nullptr, true},
    {".tif", writeGeoTiff, nullptr, true}, {".tiff", writeGeoTiff, nullptr, true},
    {".svg", writeSvg, nullptr},
};

const Format& formatFor(std::string_view fileName) {
  std::vector<std::string> known;
  for (const Format& format : formats) {
    if (lowercase(fileName).ends_with(format.extension)) return format;
    known.emplace_back(format.extension);
  }
  refuse("The name ", inQuotes(fileName),
         " asks for no format that Geoloom writes. End it in one of ", join(known), ".");
}

}  // namespace

std::string writeFile(const GridView& grid, std::string_view fileName) {
  return formatFor(fileName).grid(grid);
}

std::string writeFile(const std::vector<Column>& columns, std::string_view fileName) {
  const Format& format = formatFor(fileName);
  if (format.table == nullptr) {
    refuse("A ", format.extension,
           " file holds a grid, but this is a table. Write .csv or .gslib.");
  }
  return format.table(columns);
}

std::string writeFile(const Import& import, bool allVariables, std::string_view fileName) {
  const FileContent& file = import.content;

  allVariables = allVariables && formatFor(fileName).holdsVariables;
  std::vector<int> kept;
  for (const int axis : import.roles.axes) {
    if (axis >= 0 && !import.isGrid()) kept.push_back(axis);
  }
  for (int i = 0; i < file.columns.size(); ++i) {
    const bool other = allVariables && !import.roles.isAxis(i) && file.columns[i].words == 0;
    if (i == import.roles.value || other) kept.push_back(i);
  }
  if (import.isGrid()) {
    GridView view = import.view();
    view.layers.clear();
    for (const int i : kept)
      view.layers.push_back({columnLabel(file, i), std::span(file.columns[i].values)});
    return writeFile(view, fileName);
  }
  std::vector<Column> columns;
  for (const int i : kept) {
    columns.push_back(file.columns[i]);
    // A coordinate must be known as one when the file is read again.
    const int axis = static_cast<int>(columns.size()) - 1;
    const bool rename =
        axis < 3 && import.roles.axes[axis] == i && axisOfName(columns.back().name) != axis;
    columns.back().name = rename ? std::string(1, "xyz"[axis]) : columnLabel(file, i);
  }
  return writeFile(columns, fileName);
}

std::vector<Column> columnsOf(const PointSet& points) {
  const bool flat = std::all_of(points.data.begin(), points.data.end(),
                                [](const Datum& datum) { return datum.position.z == 0; });
  std::vector<Column> columns;
  for (int axis = 0; axis < (flat ? 2 : 3); ++axis) {
    columns.push_back({std::string(1, "xyz"[axis])});
    for (const Datum& datum : points.data) columns.back().values.push_back(datum.position[axis]);
  }
  columns.push_back({points.name.empty() ? "value" : points.name, points.values()});
  for (const Attribute& attribute : points.attributes)
    columns.push_back({attribute.name, attribute.values});
  return columns;
}

bool holdsTable(std::string_view fileName) {
  return formatFor(fileName).table != nullptr;
}

void checkWritable(std::string_view fileName) {
  formatFor(fileName);
}

}  // namespace geoloom
