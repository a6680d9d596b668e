#include "app/importing/destination.hpp"

#include <algorithm>

#include "app/document/inputs.hpp"
#include "app/document/method_switch.hpp"

namespace geoloom::app {
namespace {

/// More columns than a table of points is likely to have.
constexpr int narrowestImage = 12;

bool takesKind(const Method& method, bool table) {
  return std::any_of(method.inputs.begin(), method.inputs.end(), [&](const InputSpec& each) {
    return (each.kind() == InputKind::points) == table;
  });
}

bool needsImage(const Method& method) {
  const InputSpec* image = method.input(Role::trainingImage);
  return image != nullptr && image->required;
}

/// Points that were sent away from an image of classes come back with an image that suits them.
void bringPoints(const Workspace& from, Workspace& to) {
  const InputSpec* source = from.method().input(Role::data);
  const InputSpec* target = to.method().input(Role::data);
  const SharedDataset points = source != nullptr ? from.datasetOf(source->key) : nullptr;
  if (!points || points->origin.kind != Origin::Kind::file || target == nullptr ||
      to.image() == nullptr || !to.step().input(target->key).empty())
    return;
  if (suitsClasses(points->variables[from.variableOf(source->key)], to.palette()))
    useDataset(to, *target, Reference(from.step().input(source->key).front()));
}

/// An example's image is no reason to keep points that have more classes than it has.
bool suitsImage(const Workspace& workspace, const Variable& variable) {
  const std::vector<Category>& classes = workspace.palette();
  const SharedDataset image = workspace.datasetOf(workspace.imageInput()->key);
  const bool hasTooMany = !classes.empty() && image && !image->isOwn() && image->isFromExample() &&
                          paletteOf(variable).size() > classes.size();
  return suitsClasses(variable, classes) && !hasTooMany;
}

/// Turns a reference to its variable in a new reading or, if it `follows`, to the one that was
/// chosen there. Returns whether it gets the same data as before.
bool turnTo(const Dataset& fresh, const Dataset& old, int chosen, bool follows,
            Reference& reference) {
  const Variable& before = old.variables[reference.variable.value_or(0)];
  if (reference.variable)
    reference.variable = follows ? chosen : sameVariable(fresh, before).value_or(chosen);
  return fresh.variables[reference.variable.value_or(0)].values.hash() == before.values.hash() &&
         fresh.positions[0].hash() == old.positions[0].hash() &&
         fresh.positions[1].hash() == old.positions[1].hash();
}

void keepUsersChanges(const Dataset& old, Dataset& fresh) {
  fresh.id = old.id;
  fresh.name = old.name;
  if (!fresh.domain.geometry.isPlaced() && fresh.domain.geometry.size == old.domain.geometry.size)
    fresh.domain = old.domain;
  for (const Variable& variable : old.variables) {
    const int same = sameVariable(fresh, variable).value_or(-1);
    if (same < 0) continue;
    fresh.variables[same].name = variable.name;
    fresh.variables[same].unit = variable.unit;
    if (fresh.variables[same].values.hash() == variable.values.hash())
      fresh.variables[same].classes = variable.classes;
  }
}

}  // namespace

bool isLikelyPoints(const Workspace& workspace, const Opened& opened) {
  const Int3 size = opened.dataset->domain.geometry.size;
  if (opened.format != "Matrix" || opened.dataset->isTable() || size.x < 3 ||
      !takesKind(workspace.method(), true))
    return false;
  return size.x < narrowestImage && (size.y > size.x || !takesKind(workspace.method(), false));
}

size_t tabFor(const Session& session, const Dataset& dataset, size_t variable) {
  const Workspace& present = session.workspace();
  const bool suitsPresent = dataset.isTable()
                                ? present.image() == nullptr || !needsImage(present.method()) ||
                                      suitsImage(present, dataset.variables[variable])
                                : takesKind(present.method(), false);
  if (suitsPresent || !present.presentation().tabbedInputs) return session.active();
  // An image goes where one is needed, and measurements where none is.
  for (const Method& method : catalog()) {
    if (method.simulates() && needsImage(method) != dataset.isTable() &&
        (!dataset.isTable() || method.workspace != present.method().workspace))
      return session.indexOf(method.workspace);
  }
  return session.active();
}

void deliver(Session& session, size_t tab, Id dataset, int variable, bool onlyThatVariable) {
  const Workspace& from = session.workspace();
  Workspace& to = *session.workspaces[tab];
  session.document.showTab(to.name);
  to.settle();
  const SharedDataset data = session.document.project().dataset(dataset);
  for (const Method& other : catalog()) {
    const bool standsIn = other.workspace == to.method().workspace &&
                          presentationOf(other).tabbedInputs && takesKind(other, data->isTable());
    if (standsIn && !takesKind(to.method(), data->isTable())) switchMethod(to, other);
  }
  const InputSpec* spec = inputFor(to, *data);
  if (spec == nullptr)
    refuse(to.method().title, " takes no ", data->isTable() ? "points." : "grid.");
  session.use(*spec, onlyThatVariable ? Reference{.dataset = dataset, .variable = variable}
                                      : referenceTo(*spec, dataset, variable));
  if (&from != &to && !data->isTable()) bringPoints(from, to);
  // An input that the user has turned to still waits for a file of its own kind.
  if (!to.presentation().tabbedInputs && (!to.inputWasChosen || to.input == spec->key)) {
    to.input = spec->key;
    to.inputWasChosen = false;
  }
  to.settle();
}

std::optional<int> sameVariable(const Dataset& dataset, const Variable& variable) {
  for (const bool byName : {true, false}) {
    for (int i = 0; i < dataset.variables.size(); ++i) {
      const Variable& each = dataset.variables[i];
      if (byName ? each.name == variable.name : each.values.hash() == variable.values.hash())
        return i;
    }
  }
  return std::nullopt;
}

void replaceReading(Workspace& workspace, const Dataset& old, Dataset fresh, int variable) {
  Document& document = workspace.document;
  keepUsersChanges(old, fresh);
  const Id shown = workspace.step().id;
  std::vector<std::pair<Id, const InputSpec*>> changed;
  for (Step& step : document.edit().steps) {
    for (auto& [key, references] : step.inputs) {
      for (Reference& each : references) {
        if (each.dataset != old.id) continue;
        if (!turnTo(fresh, old, variable, step.id == shown && references.size() == 1, each))
          changed.emplace_back(step.id, findInput(key));
      }
    }
  }
  document.replace(std::move(fresh));
  for (const auto& [step, spec] : changed) inputChanged(document, step, *spec);
}

std::string describeUse(const Workspace& workspace, Id dataset, const std::string& formerTab) {
  const std::string place = workspace.name != formerTab ? " in " + workspace.name : "";
  for (const InputSpec& spec : workspace.method().inputs) {
    const References& references = workspace.step().input(spec.key);
    const bool isPlain =
        workspace.presentation().tabbedInputs && spec.role != Role::overlay && place.empty();
    if (!isPlain && std::any_of(references.begin(), references.end(),
                                [&](const Reference& each) { return each.dataset == dataset; }))
      return concat(" It serves as the ", lowercase(spec.label), place, ".");
  }
  return "";
}

}  // namespace geoloom::app
