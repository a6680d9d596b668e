#include "app/document/points.hpp"

#include <cmath>

#include "app/document/settings.hpp"
#include "model/class_match.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

/// The value under which a variable knows one of the job's classes. It gains the class if need be.
double storedValue(Variable& variable, const std::vector<Category>& classes, double value) {
  const int wanted = classIndex(classes, static_cast<float>(value));
  if (wanted < 0 || !shareIdentity(variable.classes, classes)) return value;
  const int own = matchClasses(classes, variable.classes)[wanted];
  if (own >= 0) return variable.classes[own].value;
  Category added = classes[wanted];
  if (classIndex(variable.classes, added.value) >= 0)
    added.value = freeClassValue(variable.classes);
  return variable.classes.emplace_back(added).value;
}

/// A file may name its instruments in words.
double storedKind(const Variable& variable, double kind) {
  for (const Category& word : variable.classes) {
    if (standardInstruments({{{{}, word.value}}, "", variable.classes}).data[0].value == kind)
      return word.value;
  }
  return kind;
}

}  // namespace

const InputSpec* pointsOnResult(const Workspace& workspace) {
  const Method& method = workspace.method();
  const InputSpec* data = workspace.presentation().movesPoints ? nullptr : method.input(Role::data);
  const InputSpec* instruments = method.input(Role::instruments);
  if (instruments == nullptr || (data != nullptr && workspace.input == data->key)) return data;
  // A table brings its own.
  const bool areIdle =
      !workspace.points(Role::measurements).data.empty() && !workspace.job().has(instruments->key);
  return areIdle ? data : instruments;
}

const PointSet& shownPoints(const Workspace& workspace) {
  const InputSpec* spec = pointsOnResult(workspace);
  return workspace.job().points(spec != nullptr ? spec->key : "");
}

bool showsInstruments(const Workspace& workspace) {
  const InputSpec* spec = pointsOnResult(workspace);
  return spec != nullptr && spec->role == Role::instruments;
}

const std::vector<Category>& pointClasses(const Workspace& workspace) {
  return showsInstruments(workspace) ? pointsOnResult(workspace)->markers : workspace.palette();
}

std::vector<uint32_t> rowsInUse(const Dataset& table, size_t variable) {
  std::vector<uint32_t> rows;
  for (uint32_t row = 0; row < table.rows(); ++row) {
    if (!std::isnan(table.variables[variable].values[row]) && !table.isLeftOut(row))
      rows.push_back(row);
  }
  return rows;
}

bool isSurvey(const Dataset& table) {
  return table.origin.kind == Origin::Kind::file || table.origin.kind == Origin::Kind::unknown;
}

void storeTable(Workspace& workspace, Dataset table) {
  const InputSpec* data = workspace.method().input(Role::data);
  const SharedDataset used = data != nullptr ? workspace.datasetOf(data->key) : nullptr;
  if (used && used->id == table.id) {
    pinGrid(workspace);
    // A transform that was suggested for more points would now be refused.
    if (table.rows() - table.countLeftOut() < 2)
      dropSettings(workspace.editStep(), [&](const Parameter* parameter, const Setting& setting) {
        return parameter != nullptr && parameter->type() == ValueType::choice &&
               listsKey(parameter->chosenFor, data->key) && setting.source != Setting::Source::user;
      });
  }
  // Once none of its points is left, it is the user's own.
  if (table.rows() == 0) table.origin = {Origin::Kind::painted};
  workspace.document.replace(std::move(table));
}

size_t placePoint(Workspace& workspace, std::optional<size_t> row, const Datum& datum) {
  const InputSpec& spec = *pointsOnResult(workspace);
  const bool isInstrument = spec.role == Role::instruments;
  if (!workspace.datasetOf(spec.key)) {
    pinGrid(workspace);
    Dataset blank = emptyTable(spec.label, isInstrument ? "kind" : "value");
    if (!isInstrument && workspace.image() != nullptr)
      blank.variables[0].classes = workspace.palette();
    const Id id = workspace.document.edit().add(std::move(blank));
    workspace.editStep().inputs[spec.key] = {{id}};
  }
  Dataset table = *workspace.datasetOf(spec.key);
  const size_t variable = workspace.variableOf(spec.key);
  if (!row) addRow(table, datum.position);
  const size_t placed = row.value_or(table.rows() - 1);
  for (int axis = 0; axis < 3; ++axis) setCell(table, placed, axis, datum.position[axis]);
  Variable& values = table.variables[variable];
  setCell(table, placed, firstVariableColumn + variable,
          isInstrument ? storedKind(values, datum.value)
                       : storedValue(values, workspace.palette(), datum.value));
  storeTable(workspace, std::move(table));
  return placed;
}

}  // namespace geoloom::app
