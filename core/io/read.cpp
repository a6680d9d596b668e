#include "io/read.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/cells.hpp"
#include "io/formats/ascii_grid.hpp"
#include "io/formats/geone.hpp"
#include "io/formats/gslib.hpp"
#include "io/formats/npy.hpp"
#include "io/formats/picture.hpp"
#include "io/formats/table.hpp"
#include "io/formats/tiff.hpp"
#include "io/formats/vtk.hpp"
#include "io/formats/xlsx.hpp"
#include "io/lattice.hpp"
#include "io/layers.hpp"
#include "io/reduce.hpp"
#include "io/resample.hpp"
#include "io/text/column_names.hpp"
#include "io/text/encoding.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

/// Names the formats that people are likely to bring and that Geoloom does not read.
void refuseKnownStranger(std::string_view bytes) {
  constexpr std::pair<std::string_view, const char*> strangers[] = {
      {"\xD0\xCF\x11\xE0",
       "an old or password-protected Excel workbook. Save it as plain .xlsx or CSV"},
      {"\x1F\x8B", "compressed with gzip. Unpack it first"},
      {"%PDF", "a PDF document. Save its table as CSV, or its picture as PNG"},
      {"GIF8", "a GIF picture. Save it as PNG"},
      {"RIFF", "a WebP picture, or other media. Save it as PNG"},
      {"\x89HDF", "HDF5 or NetCDF. Save one variable as .npy or GeoTIFF"},
      {"CDF\x01", "NetCDF. Save one variable as .npy or GeoTIFF"},
      {"CDF\x02", "NetCDF. Save one variable as .npy or GeoTIFF"},
      {"MATLAB 5", "a MATLAB file. Save the matrix with writematrix"},
      {"DSBB", "a binary Surfer grid. Save it as a Surfer 6 text grid"},
      {"DSRB", "a binary Surfer grid. Save it as a Surfer 6 text grid"},
      {"<?xml", "XML. Save a table as CSV, a grid as legacy .vtk, or a drawing as PNG"},
      {"<svg", "an SVG drawing. Save it as PNG"},
      {"<VTKFile", "in VTK's XML format. Save it as legacy .vtk"},
      {"<!DOCTYPE", "a web page. Download the data file itself, and not the page that shows it"},
      {"version https://git-lfs", "only a Git LFS pointer. Download the data file itself"}};
  for (const auto& [start, advice] : strangers) {
    if (bytes.starts_with(start) || trim(bytes.substr(0, 64)).starts_with(start))
      refuse("The file is ", advice, ".");
  }
}

FileContent parseText(std::string_view text, const ReadOptions& options) {
  if (isVtk(text)) return readVtk(text);
  for (const auto read : {readEsri, readSurfer, readGeone, readGslib}) {
    if (std::optional<FileContent> file = read(text, options)) return std::move(*file);
  }
  return readTable(text, options);
}

FileContent parse(std::string_view bytes, const ReadOptions& options) {
  checkFileSize(static_cast<double>(bytes.size()));
  if (!pictureFormat(bytes).empty()) return readPicture(bytes);
  if (isTiff(bytes)) return readTiff(bytes);
  if (isNpy(bytes)) return readNpy(bytes, options);
  if (isVtk(bytes)) return readVtk(bytes);
  if (bytes.starts_with("PK\x03\x04")) return readWorkbook(bytes, options);
  refuseKnownStranger(bytes);
  const DecodedText decoded(bytes, options.encoding);
  if (trim(decoded.text()).empty()) refuse("The file is empty.");
  if (!decoded.isText()) {
    refuse("The file is in no format that Geoloom reads. Save a table as CSV or .xlsx, and a grid ",
           "as GSLIB, ESRI ASCII, GeoTIFF, .npy or PNG.");
  }
  FileContent file = parseText(decoded.text(), options);
  if (decoded.usedCodePage() && options.encoding == CodePage::automatic) {
    file.notes.emplace_back(
        "The text is not Unicode, so it was read as Windows-1252. If names look wrong, set "
        "\"encoding\".");
  }
  return file;
}

[[noreturn]] void askForSize(const FileContent& file) {
  std::vector<std::string> sizes;
  for (const Int3 size : likelySizes(file.rows())) {
    sizes.push_back(concat(size.x, 'x', size.y, size.z > 1 ? concat('x', size.z) : ""));
  }
  ask({"size", sizes}, "The file has ", counted(file.rows(), "row"),
      ", but gives neither the size of a grid ",
      "nor columns named as coordinates. For a grid, set \"size\"",
      sizes.empty() ? "" : " (perhaps " + join(sizes) + ")",
      file.columns.size() > 2 ? R"(; for points, set "x" and "y".)" : ".");
}

void settleGeometry(Import& import, const ReadOptions& options) {
  FileContent& file = import.content;
  if (options.size && (!file.geometry || file.geometry->size != *options.size)) {
    if (cellCount(*options.size) != file.rows()) {
      refuse("The size is given as ", sizeText(*options.size), " = ", cellCount(*options.size),
             " cells, but the file has ", counted(file.rows(), "value"), ".");
    }
    file.geometry = Geometry{*options.size};

  } else if (import.roles.located() && (file.geometry || options.kind == DataKind::grid)) {
    if (!gridFromLattice(file, import.roles) && !file.geometry) {
      refuse("A grid is needed, but the file's ", counted(file.rows(), "point"),
             " do not fill a regular lattice. Use them as data.");
    }
  }
  if (file.geometry) return checkGeometry(*file.geometry);
  if (!import.roles.located()) askForSize(file);
}

void checkPoints(Import& import) {
  FileContent& file = import.content;
  if (file.rows() > limits::points) {
    refuse("The file has ", file.rows(), " points, and the limit is ", limits::points, ".");
  }
  const size_t lacking = file.rows() - import.points().data.size();
  if (lacking > 0) {
    file.notes.push_back(
        concat("Left out ", counted(lacking, "row"), " without a position or a value."));
  }
  if (namesDegrees(file.columns[import.roles.axes[1]].name)) {
    file.notes.emplace_back(
        "The coordinates look like degrees, but distances are measured on a plane. Project them "
        "first, unless the area is small and near the equator.");
  }
}

void takeColours(FileContent& file) {
  if (file.colours.empty() || classesFromColours(file)) return;
  file.notes.push_back(concat("The picture has more than ", limits::classes,
                              " colours, so its brightness was taken as a ",
                              "continuous value. For classes, set \"classes\" to their number."));
}

/// Says where a grid lies, over anything that its file says.
void place(FileContent& file, const ReadOptions& options) {
  if (!options.origin && !options.cell && !options.extent) return;
  if (!file.geometry)
    refuse("Only a grid can be given an origin, a cell or an extent, and these are points.");
  Geometry& grid = *file.geometry;
  grid.origin = options.origin.value_or(grid.origin);
  for (int axis = 0; options.cell && axis < (grid.isVolume() ? 3 : 2); ++axis)
    grid.cell[axis] = (*options.cell)[axis];
  if (!options.extent) return;
  if (options.origin || options.cell) refuse(R"(Give either "extent", or "origin" and "cell".)");
  const auto [low, high] = *options.extent;
  for (int axis = 0; axis < 2; ++axis) {
    if (high[axis] <= low[axis])
      refuse(R"("extent" runs from )", low[axis], " to ", high[axis], " along ", "xy"[axis],
             ", but must rise.");
    grid.cell[axis] = (high[axis] - low[axis]) / grid.size[axis];
    grid.origin[axis] = low[axis] + grid.cell[axis] / 2;
  }
}

/// Crops, reduces and resizes, as far as the user asked.
void reshape(Import& import, const ReadOptions& options) {
  FileContent& file = import.content;
  if (!file.geometry && (options.crop || options.resize)) {
    refuse("Only a grid can be cropped or resized, and these are points.");
  }
  const int slices = file.geometry ? file.geometry->size.z : 1;
  if (options.crop)
    crop(file, {options.crop->low, {options.crop->high.x, options.crop->high.y, slices - 1}});
  if (options.classes) {
    reduceToClasses(file, import.roles.value, *options.classes);
  } else {
    takeColours(file);
  }
  if (const std::optional<Int3> size = options.resize)
    resize(file, checkedSize(size->x, size->y, size->z > 0 ? size->z : slices));
  file.colours = {};
  if (file.geometry) checkGeometry(*file.geometry);
}

PointSet everyRow(const Import& import) {
  const FileContent& file = import.content;
  PointSet points{std::vector<Datum>(file.rows()), import.variableName(), file.classes};
  for (int row = 0; row < file.rows(); ++row) {
    Datum& datum = points.data[row];
    datum.value = import.variable().values[row];
    if (file.geometry) datum.position = file.geometry->centre(cellAt(file.geometry->size, row));
    for (int axis = 0; axis < 3 && !file.geometry; ++axis) {
      if (import.roles.axes[axis] >= 0)
        datum.position[axis] = file.columns[import.roles.axes[axis]].values[row];
    }
  }
  return points;
}

bool isComplete(const Datum& datum) {
  return std::isfinite(datum.value + dot(datum.position, {1, 1, 1}));
}

/// A few words among the numbers, such as "<0.5", only leave gaps.
bool isAttribute(const Column& column) {
  return column.labels.empty() && 2 * column.words < column.values.size();
}

Import interpret(FileContent file, const ReadOptions& options) {
  arrangeLayers(file, options.layers);
  Import import{std::move(file)};
  import.roles = assignRoles(import.content, options);
  applyMissingCodes(import.content, import.roles.value, options);
  for (int i = 0; options.allColumns && i < import.content.columns.size(); ++i) {
    if (i != import.roles.value && !import.roles.isAxis(i))
      applyMissingCodes(import.content, i, options);
  }
  for (const int axis : import.roles.axes) {
    if (axis < 0) continue;
    for (double& c : import.content.columns[axis].values) c = std::abs(c) <= 1e15 ? c : NAN;
  }
  const std::vector<std::string>& labels = import.variable().labels;
  for (size_t i = 0; i < labels.size(); ++i) {
    import.content.classes.push_back({static_cast<float>(i), labels[i], defaultClassColour(i)});
  }
  if (!labels.empty()) {
    import.content.notes.push_back(concat("Numbered the classes from 0: ", join(labels), "."));
  }
  settleGeometry(import, options);
  place(import.content, options);
  reshape(import, options);
  if (!import.isGrid()) checkPoints(import);
  return import;
}

}  // namespace

Grid Import::grid() const {
  Grid result{content.geometry.value_or(Geometry{}), {}, variableName(), content.classes};
  result.values.reserve(variable().values.size());
  for (const double value : variable().values) {
    result.values.push_back(std::abs(value) < 3e38 ? static_cast<float>(value) : missing);
  }
  return result;
}

GridView Import::view() const {
  return {content.geometry.value_or(Geometry{}),
          {{variableName(), std::span(variable().values)}},
          false,
          paletteOf(grid())};
}

PointSet Import::points() const {
  PointSet points = everyRow(*this);
  std::erase_if(points.data, [](const Datum& datum) { return !isComplete(datum); });
  return points;
}

PointSet Import::pointsWithAttributes() const {
  PointSet points = everyRow(*this);
  for (int i = 0; i < content.columns.size(); ++i) {
    const Column& column = content.columns[i];
    if (i != roles.value && !roles.isAxis(i) && isAttribute(column))
      points.attributes.push_back({columnLabel(content, i), column.values});
  }
  return points.where([&](size_t row) { return isComplete(points.data[row]); });
}

Import readFile(std::string_view bytes, std::string_view name, const ReadOptions& options) {
  return withFileName(name, [&] { return interpret(parse(bytes, options), options); });
}

}  // namespace geoloom
