#include "project/imported.hpp"

#include <cmath>

#include "base/text.hpp"
#include "model/class_match.hpp"
#include "model/classes.hpp"

namespace geoloom {
namespace {

std::vector<Category> classesOfColumn(const Import& import, int index) {
  const Column& column = import.content.columns[index];
  std::vector<Category> classes;
  for (size_t i = 0; i < column.labels.size(); ++i)
    classes.push_back({static_cast<float>(i), column.labels[i], defaultClassColour(i)});
  if (index != import.roles.value) return identifiedByName(classes);
  // A picture's classes are named after their colours, which says nothing of what they are.
  return classes.empty() ? import.content.classes : identifiedByName(import.content.classes);
}

/// A few words among the numbers, such as "<0.5", only leave gaps.
bool holdsVariable(const Import& import, int index) {
  const Column& column = import.content.columns[index];
  return index == import.roles.value || (!import.content.isPicture && !import.roles.isAxis(index) &&
                                         2 * column.words < column.values.size());
}

/// Returns the rows of the file that have a position.
std::vector<size_t> takePositions(const Import& import, Dataset& table) {
  const FileContent& file = import.content;
  std::vector<size_t> rows;
  std::array<Numbers, 3> positions;
  for (size_t row = 0; row < file.rows(); ++row) {
    Point at = file.geometry
                   ? file.geometry->centre(cellAt(file.geometry->size, static_cast<int>(row)))
                   : Point{};
    for (int axis = 0; axis < 3 && !file.geometry; ++axis) {
      if (import.roles.axes[axis] >= 0)
        at[axis] = file.columns[import.roles.axes[axis]].values[row];
    }
    if (!std::isfinite(at.x + at.y + at.z)) continue;
    rows.push_back(row);
    for (int axis = 0; axis < 3; ++axis) positions[axis].push_back(at[axis]);
  }
  for (int axis = 0; axis < 3; ++axis) table.positions[axis] = Array(std::move(positions[axis]));
  if (rows.size() < file.rows()) {
    Numbers ids(rows.begin(), rows.end());
    for (double& id : ids) ++id;
    table.rowIds = Array(std::move(ids));
  }
  return rows;
}

/// What no float can hold is unknown.
template <class Real>
Array knownValues(const Column& column, const std::vector<size_t>* rows) {
  std::vector<Real> values(rows != nullptr ? rows->size() : column.values.size());
  for (size_t i = 0; i < values.size(); ++i) {
    const double value = column.values[rows != nullptr ? (*rows)[i] : i];
    values[i] = std::abs(value) < 3e38 ? static_cast<Real>(value) : missing;
  }
  return Array(std::move(values));
}

}  // namespace

Imported importedFrom(const Import& import, bool asTable) {
  const FileContent& file = import.content;
  Imported imported;
  Dataset& dataset = imported.dataset;
  std::vector<size_t> rows;
  if (file.geometry && !asTable) {
    dataset = {.kind = Dataset::Kind::raster, .domain = {*file.geometry}};
  } else {
    rows = takePositions(import, dataset);
  }
  for (int i = 0; i < file.columns.size(); ++i) {
    if (!holdsVariable(import, i)) continue;
    const Column& column = file.columns[i];
    if (i == import.roles.value) imported.variable = static_cast<int>(dataset.variables.size());
    Variable& variable = dataset.variables.emplace_back(
        Variable{columnLabel(file, i),
                 dataset.isTable() ? knownValues<double>(column, &rows)
                                   : knownValues<float>(column, nullptr),
                 classesOfColumn(import, i)});
    if (column.words > 0)
      variable.note = concat(inQuotes(variable.name), " has ", counted(column.words, "word"),
                             " among its numbers, such as ", inQuotes(column.firstWord),
                             ", which count as unknown.");
  }
  return imported;
}

}  // namespace geoloom
