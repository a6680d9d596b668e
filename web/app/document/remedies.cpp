#include "app/document/remedies.hpp"

#include <algorithm>
#include <numeric>

#include "app/document/inputs.hpp"
#include "app/document/settings.hpp"
#include "model/class_match.hpp"
#include "model/classes.hpp"
#include "project/binding.hpp"
#include "project/class_alignment.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

std::optional<VariableOf> variableIn(const Workspace& workspace, const InputSpec* spec) {
  SharedDataset dataset = spec != nullptr ? workspace.datasetOf(spec->key) : nullptr;
  if (!dataset) return std::nullopt;
  return VariableOf{std::move(dataset), workspace.variableOf(spec->key)};
}

void setClasses(Document& document, const VariableOf& target, std::vector<Category> classes) {
  Dataset dataset = *document.project().dataset(target.dataset->id);
  dataset.variables[target.index].classes = std::move(classes);
  document.replace(std::move(dataset));
}

}  // namespace

SharedDataset wellsOf(const Workspace& workspace) {
  const std::optional<VariableOf> data =
      variableIn(workspace, workspace.method().input(Role::data));
  if (data && data->dataset->rows() > 1) return data->dataset;
  for (const SharedDataset& dataset : workspace.document.project().datasets) {
    if (dataset->isTable() && dataset->isOwn() && dataset->rows() > 1) return dataset;
  }
  return nullptr;
}

Geometry stretchedOver(Geometry grid, const Dataset& wells) {
  for (int axis = 0; axis < (grid.isVolume() ? 3 : 2); ++axis) {
    const Summary span = summarize(wells.positions[axis].doubles());
    if (span.max - span.min > 1e-9)
      grid.cell[axis] = (span.max - span.min) / std::max(grid.size[axis] - 1, 1);
    grid.origin[axis] = span.min;
  }
  return grid;
}

void placeRaster(Workspace& workspace, Id raster, const Geometry& grid) {
  Document& document = workspace.document;
  const Geometry old = document.project().dataset(raster)->domain.geometry;
  checkGeometry(grid);
  Ids moved{raster};
  bool isInUse = false;
  Ids alike;
  for (const InputSpec& spec : workspace.method().inputs) {
    for (const Reference& reference : workspace.step().input(spec.key)) {
      const SharedDataset other = document.project().dataset(reference.dataset);
      isInUse = isInUse || reference.dataset == raster;
      if (other && liesOnResult(spec) && other->domain.geometry == old) alike.insert(other->id);
    }
  }
  if (alike.contains(raster)) moved = alike;
  for (const Id id : moved) {
    Dataset dataset = *document.project().dataset(id);
    dataset.domain.geometry = grid;
    document.replace(std::move(dataset));
  }
  if (isInUse) suggestAgain(document, workspace.step().id);
}

SharedDataset misplacedRaster(const Workspace& workspace) {
  const InputSpec* spec = misplacedInput(workspace.job());
  return spec != nullptr && wellsOf(workspace) ? workspace.datasetOf(spec->key) : nullptr;
}

std::optional<VariableOf> leadingVariable(const Workspace& workspace) {
  return variableIn(workspace, leadingInput(workspace.job()));
}

std::optional<VariableOf> unmatchedPoints(const Workspace& workspace) {
  const InputSpec* lead = leadingInput(workspace.job());
  const InputSpec* data = workspace.method().input(Role::data);
  if (lead == nullptr || data == nullptr || lead == data || !workspace.job().has(data->key) ||
      !leadingVariable(workspace))
    return std::nullopt;
  Resolver& resolver = workspace.document.resolver();
  const std::vector<Category>& leading = resolver.classesOf(workspace.job().inputs.at(lead->key));
  const std::vector<Category>& own = resolver.classesOf(workspace.job().inputs.at(data->key));
  const bool strays = std::any_of(own.begin(), own.end(), [&](const Category& each) {
    return classIndex(leading, each.value) < 0;
  });
  return strays && own.size() <= leading.size() ? variableIn(workspace, data) : std::nullopt;
}

std::vector<int> matchesBetween(const VariableOf& own, const VariableOf& other) {
  std::vector<Category> classes = paletteOf(own.variable());
  const std::vector<Category> others = paletteOf(other.variable());
  for (Category& each : classes) {
    if (!shareIdentity(own.variable().classes, others)) each.id.clear();
  }
  return matchClasses(classes, others);
}

void setMatches(Document& document, const VariableOf& own, const VariableOf& other,
                const std::vector<int>& matches) {
  std::vector<Category> classes = paletteOf(own.variable());
  std::vector<Category> others = paletteOf(other.variable());
  const auto identity = [](const VariableOf& of, const Category& each) {
    return concat(of.dataset->name, ' ', of.index, ' ', each.value);
  };
  for (Category& each : others) {
    if (each.id.empty()) each.id = identity(other, each);
  }
  for (size_t i = 0; i < classes.size(); ++i)
    classes[i].id = matches[i] >= 0 ? others[matches[i]].id : identity(own, classes[i]);
  setClasses(document, own, std::move(classes));
  setClasses(document, other, std::move(others));
}

void matchInOrder(Document& document, const VariableOf& own, const VariableOf& other) {
  std::vector<int> matches(paletteOf(own.variable()).size());
  std::iota(matches.begin(), matches.end(), 0);
  std::replace_if(
      matches.begin(), matches.end(),
      [count = paletteOf(other.variable()).size()](int each) { return each >= count; }, -1);
  setMatches(document, own, other, matches);
}

}  // namespace geoloom::app
