#include "io/read.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/column_names.hpp"
#include "io/encoding.hpp"
#include "io/gslib.hpp"
#include "io/lattice.hpp"
#include "io/picture.hpp"
#include "io/table.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

Dataset parseText(std::string_view text, const ReadOptions& options) {
  if (std::optional<Dataset> gslib = readGslib(text, options)) return std::move(*gslib);
  return readTable(text, options);
}

Dataset parse(std::string_view bytes, const ReadOptions& options) {
  checkFileSize(static_cast<double>(bytes.size()));
  if (!pictureFormat(bytes).empty()) return readPicture(bytes);
  const DecodedText decoded(bytes);
  if (trim(decoded.text()).empty()) refuse("The file is empty.");
  if (!decoded.isText()) {
    refuse("The file is in no format that Geoloom reads. Save it as GSLIB, CSV or PNG.");
  }
  Dataset dataset = parseText(decoded.text(), options);
  if (decoded.usedCodePage()) {
    dataset.notes.emplace_back("The text is not UTF-8, so its names were read as Windows-1252.");
  }
  return dataset;
}

[[noreturn]] void askForSize(const Dataset& dataset) {
  std::vector<std::string> sizes;
  for (const Int3 size : likelySizes(dataset.rows())) {
    sizes.push_back(concat(size.x, 'x', size.y, size.z > 1 ? concat('x', size.z) : ""));
  }
  refuse("The file has ", counted(dataset.rows(), "row"), ", but gives neither the size of a grid ",
         "nor columns named as coordinates. For a grid, set \"size\"",
         sizes.empty() ? "" : " (perhaps " + join(sizes) + ")",
         dataset.columns.size() > 2 ? "; for points, set \"x\" and \"y\"." : ".");
}

void settleGeometry(Import& import, const ReadOptions& options) {
  Dataset& dataset = import.dataset;
  if (options.size && (!dataset.geometry || dataset.geometry->size != *options.size)) {
    if (cellCount(*options.size) != dataset.rows()) {
      refuse("The size is given as ", sizeText(*options.size), " = ", cellCount(*options.size),
             " cells, but the file has ", counted(dataset.rows(), "value"), ".");
    }
    dataset.geometry = Geometry{*options.size};
  } else if (import.roles.located() && (dataset.geometry || options.kind == DataKind::grid)) {
    if (!gridFromLattice(dataset, import.roles) && !dataset.geometry) {
      refuse("A grid is needed, but the file's ", counted(dataset.rows(), "point"),
             " do not fill a regular lattice. Use them as data.");
    }
  }
  if (dataset.geometry) return checkGeometry(*dataset.geometry);
  if (!import.roles.located()) askForSize(dataset);
}

void checkPoints(Import& import) {
  Dataset& dataset = import.dataset;
  if (dataset.rows() > limits::points) {
    refuse("The file has ", dataset.rows(), " points, and the limit is ", limits::points, ".");
  }
  const size_t lacking = dataset.rows() - import.points().data.size();
  if (lacking > 0) {
    dataset.notes.push_back(
        concat("Left out ", counted(lacking, "row"), " without a position or a value."));
  }
  if (namesDegrees(dataset.columns[import.roles.axes[1]].name)) {
    dataset.notes.emplace_back(
        "The coordinates look like degrees, but distances are measured on a plane. Project them "
        "first, unless the area is small and near the equator.");
  }
}

Import interpret(Dataset dataset, const ReadOptions& options) {
  Import import{std::move(dataset)};
  import.roles = assignRoles(import.dataset, options);
  applyMissingCodes(import.dataset, import.roles.value, options);
  for (const int axis : import.roles.axes) {
    if (axis < 0) continue;
    for (double& c : import.dataset.columns[axis].values) c = std::abs(c) <= 1e15 ? c : NAN;
  }
  const std::vector<std::string>& labels = import.variable().labels;
  for (size_t i = 0; i < labels.size(); ++i) {
    import.dataset.classes.push_back({static_cast<float>(i), labels[i], defaultClassColour(i)});
  }
  if (!labels.empty()) {
    import.dataset.notes.push_back(concat("Numbered the classes from 0: ", join(labels), "."));
  }
  settleGeometry(import, options);
  if (!import.isGrid()) checkPoints(import);
  return import;
}

}  // namespace

Grid Import::grid() const {
  Grid result{dataset.geometry.value_or(Geometry{}), {}, variableName(), dataset.classes};
  result.values.reserve(variable().values.size());
  for (const double value : variable().values) {
    result.values.push_back(std::abs(value) < 3e38 ? static_cast<float>(value) : missing);
  }
  return result;
}

GridView Import::view() const {
  return {dataset.geometry.value_or(Geometry{}),
          {{variableName(), std::span(variable().values)}},
          false,
          paletteOf(grid())};
}

PointSet Import::points() const {
  PointSet points{.name = variableName()};
  for (int row = 0; row < dataset.rows(); ++row) {
    Datum datum{.value = variable().values[row]};
    if (dataset.geometry)
      datum.position = dataset.geometry->centre(cellAt(dataset.geometry->size, row));
    for (int axis = 0; axis < 3 && !dataset.geometry; ++axis) {
      if (roles.axes[axis] >= 0)
        datum.position[axis] = dataset.columns[roles.axes[axis]].values[row];
    }
    if (std::isfinite(datum.value + dot(datum.position, {1, 1, 1}))) points.data.push_back(datum);
  }
  return points;
}

void checkFileSize(double bytes) {
  if (bytes > limits::fileBytes) {
    refuse("The file has ", std::ceil(bytes / 0x1p20), " MB, and the limit is ",
           limits::fileBytes >> 20, " MB.");
  }
}

Import readFile(std::string_view bytes, std::string_view name, const ReadOptions& options) {
  return withFileName(name, [&] { return interpret(parse(bytes, options), options); });
}

}  // namespace geoloom
