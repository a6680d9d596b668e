#include "app/document/inputs.hpp"

#include <algorithm>
#include <cmath>

#include "app/document/examples.hpp"
#include "app/document/method_switch.hpp"
#include "app/document/settings.hpp"
#include "base/error.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"
#include "io/text/column_names.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

/// Fewer points than this leave a model that was set by hand as it is.
constexpr size_t fewPoints = 10;

bool addsUp(const InputSpec& spec) {
  return spec.kind() == InputKind::layers && spec.role != Role::probabilities;
}

/// Instruments and further images can be tried on an example. Anything else takes its place.
bool replacesExample(const Step& step, const InputSpec& spec) {
  const References used = step.inUse();
  const bool isChained =
      std::any_of(used.begin(), used.end(), [](const Reference& each) { return each.step != 0; });
  return spec.role != Role::instruments && !(spec.suitsAnyData && (!spec.required || isChained));
}

/// All steps of a chain are about the same wells, truth and geology.
bool isSharedAlongChain(const InputSpec& spec) {
  return spec.sharesClasses() || spec.role == Role::surface;
}

bool hasOwn(const Workspace& workspace, const InputSpec& spec) {
  const Project& project = workspace.document.project();
  const References& references = workspace.step().input(spec.key);
  return std::any_of(references.begin(), references.end(), [&](const Reference& each) {
    return each.step != 0 ? hasOwnData(project, project.upstreamOf(each.step))
                          : !project.dataset(each.dataset)->isFromExample();
  });
}

/// Layers of the user's are in the order of their names, whichever came first.
void addReference(const Project& project, const InputSpec& spec, const Reference& reference,
                  References& list) {
  std::erase_if(list, [&](const Reference& each) {
    return !addsUp(spec) || each.step != 0 || each.dataset == reference.dataset;
  });
  const Dataset& added = *project.dataset(reference.dataset);
  list.insert(std::find_if(list.begin(), list.end(),
                           [&](const Reference& each) {
                             const Dataset& other = *project.dataset(each.dataset);
                             return spec.role != Role::sources && added.isOwn() && other.isOwn() &&
                                    other.name > added.name;
                           }),
              reference);
}

void passAlongChain(Document& document, Id source, const InputSpec& spec, const References& old) {
  const References present = document.project().step(source)->input(spec.key);
  for (const Id id : document.project().chainOf(source)) {
    const Step& step = *document.project().step(id);
    const InputSpec* same = findMethod(step.method).input(spec.key);
    if (id == source || same == nullptr || same->role != spec.role || step.isLinked(spec.key))
      continue;
    const bool lacksIt = step.input(spec.key).empty() && spec.role != Role::trainingImage;
    if (!lacksIt && (old.empty() || step.input(spec.key) != old)) continue;
    document.edit(id).inputs[spec.key] = present;
    inputChanged(document, id, *same);
  }
}

/// A grid that the user set stays for as long as it suits the data.
void dropUnfitGrid(Workspace& workspace, const InputSpec& spec, bool isFirstOwn) {
  const Job& job = workspace.job();
  const Geometry grid = workspace.geometry();
  const bool isUnfit = spec.role == Role::data
                           ? !covers(grid, job.points(spec.key))
                           : spec.role == Role::trainingImage && job.has(spec.key) &&
                                 job.grid(spec.key)->geometry.isVolume() != grid.isVolume();
  if (isUnfit || isFirstOwn)
    dropSettings(workspace.editStep(),
                 [](const Parameter* each, const Setting&) { return isAboutGrid(each); });
  if (isUnfit) refit(workspace);
}

/// What the user had set for one variable waits for a return to it.
void exchangeSettings(Step& step, const Settings& before, const Reference& old,
                      const Reference& chosen) {
  const auto shelf = [&](const Reference& of) {
    return concat(step.method, " of ", of.dataset, '.', of.variable.value_or(0));
  };
  for (const auto& [key, setting] : before) {
    const auto present = step.settings.find(key);
    if (setting.source == Setting::Source::user &&
        (present == step.settings.end() || present->second != setting))
      step.kept[shelf(old)][key] = setting;
  }
  const auto kept = step.kept.extract(shelf(chosen));
  for (const auto& [key, setting] : kept.empty() ? Settings{} : kept.mapped()) {
    const Parameter* parameter = findMethod(step.method).parameter(key);
    if (parameter != nullptr && accepts(*parameter, setting.value))
      step.settings[key] = {checkedValue(*parameter, setting.value), setting.source,
                            setting.classes};
  }
}

void leaveForMoreData(Workspace& workspace, const InputSpec& spec) {
  const Presentation& presentation = workspace.presentation();
  if (spec.role == Role::data &&
      workspace.job().points(spec.key).data.size() > presentation.mostData)
    switchMethod(workspace, findMethod(presentation.forMoreData));
}

/// Of the inputs that could take a dataset, those that its shape speaks for.
bool hasShapeFor(const InputSpec& spec, const Dataset& dataset) {
  const bool isVolume = dataset.domain.geometry.isVolume();
  switch (spec.role) {
    case Role::surface: return !isVolume;
    case Role::volumes: return isVolume;
    case Role::instruments: return dataset.variables.size() == 1;
    case Role::measurements: return dataset.variables.size() > 1;
    default: return true;
  }
}

}  // namespace

bool canFill(const InputSpec& spec, const Dataset& dataset) {
  return dataset.isTable() == (spec.kind() == InputKind::points);
}

const InputSpec* inputFor(const Workspace& workspace, const Dataset& dataset) {
  const Method& method = workspace.method();
  const InputSpec* shown = method.input(workspace.input);
  if (shown != nullptr && !canFill(*shown, dataset)) shown = nullptr;
  if (shown != nullptr && (workspace.inputWasChosen || shown->role == Role::overlay)) return shown;
  const auto first = [&](const std::function<bool(const InputSpec&)>& test) -> const InputSpec* {
    const auto found =
        std::find_if(method.inputs.begin(), method.inputs.end(),
                     [&](const InputSpec& each) { return canFill(each, dataset) && test(each); });
    return found != method.inputs.end() ? &*found : nullptr;
  };
  for (const InputSpec* spec :
       {first([&](const InputSpec& each) {
          return each.required && hasShapeFor(each, dataset) && !hasOwn(workspace, each);
        }),
        first([&](const InputSpec& each) {
          return (each.role == Role::instruments || each.role == Role::measurements) &&
                 hasShapeFor(each, dataset);
        }),
        shown != nullptr && hasShapeFor(*shown, dataset) ? shown : nullptr,
        first([&](const InputSpec& each) { return hasShapeFor(each, dataset); })}) {
    if (spec != nullptr) return spec;
  }
  return first([](const InputSpec&) { return true; });
}

bool wouldReplaceOwnData(const Workspace& workspace, const InputSpec& spec) {
  const SharedDataset old = workspace.datasetOf(spec.key);
  return !addsUp(spec) && old && old->isOwn();
}

void inputChanged(Document& document, Id step, const InputSpec& spec) {
  Step& edited = document.edit(step);
  const References& references = edited.input(spec.key);
  const SharedDataset dataset =
      references.empty() ? nullptr : document.project().dataset(references[0].dataset);
  const bool refits = dataset && (spec.role == Role::trainingImage ||
                                  (spec.role == Role::data && dataset->rows() >= fewPoints));
  const std::vector<Key> fitted = refits ? fittedKeys() : std::vector<Key>{};
  dropSettings(edited, [&](const Parameter* parameter, const Setting&) {
    if (parameter == nullptr) return false;
    return (listsKey(parameter->chosenFor, spec.key) && references.size() <= 1) ||
           (std::string_view(parameter->family) == covarianceFamily &&
            std::any_of(fitted.begin(), fitted.end(), [&](Key key) { return parameter->is(key); }));
  });
  suggestAgain(document, step);
}

void useDataset(Workspace& workspace, const InputSpec& spec, const Reference& reference) {
  Document& document = workspace.document;
  const Project before = document.project();
  const Id id = workspace.step().id;
  const SharedDataset dataset = before.dataset(reference.dataset);
  const bool leaves = !dataset->isFromExample() && replacesExample(workspace.step(), spec);
  const bool wasSound = workspace.resolved().error.empty();
  if (leaves) leaveExample(document, id, dataset->origin.kind == Origin::Kind::file);
  addReference(document.project(), spec, reference, document.edit(id).inputs[spec.key]);
  if (const std::string error = workspace.resolved().error;
      addsUp(spec) && wasSound && !error.empty()) {
    document.edit() = before;
    refuse(error);
  }
  dropUnfitGrid(workspace, spec, leaves && !hasOwnData(before, {id}));
  inputChanged(document, id, spec);
  if (isSharedAlongChain(spec))
    passAlongChain(document, id, spec, before.step(id)->input(spec.key));
  layOutInstruments(document, id);
  if (spec.role == Role::trainingImage) workspace.view().slice = 0;
  leaveForMoreData(workspace, spec);
}

void chooseVariable(Workspace& workspace, Id dataset, int variable) {
  for (const InputSpec& spec : workspace.method().inputs) {
    const References old = workspace.step().input(spec.key);
    References references = old;
    for (Reference& each : references) {
      if (each.dataset == dataset && (each.variable || spec.kind() != InputKind::layers))
        each.variable = variable;
    }
    if (references == old || references.size() > 1) continue;
    const Settings before = workspace.step().settings;
    workspace.editStep().inputs[spec.key] = references;
    inputChanged(workspace.document, workspace.step().id, spec);
    exchangeSettings(workspace.editStep(), before, old[0], references[0]);
    if (isSharedAlongChain(spec))
      passAlongChain(workspace.document, workspace.step().id, spec, old);
  }
}

void dropSettingsChosenFor(Step& step, const std::string& key) {
  dropSettings(step, [&](const Parameter* parameter, const Setting&) {
    return parameter != nullptr && listsKey(parameter->chosenFor, key);
  });
}

void removeInput(Workspace& workspace, const std::string& key) {
  workspace.editStep().inputs.erase(key);
  dropSettingsChosenFor(workspace.editStep(), key);
}

void removeLayer(Workspace& workspace, const std::string& key, size_t layer) {
  References rest;
  size_t passed = 0;
  for (const Reference& each : workspace.step().input(key)) {
    const size_t count = each.variable || each.step != 0
                             ? 1
                             : workspace.document.project().dataset(each.dataset)->variables.size();
    if (layer < passed || layer >= passed + count) rest.push_back(each);
    for (size_t k = 0; k < count && layer >= passed && layer < passed + count; ++k) {
      if (passed + k != layer)
        rest.push_back({.dataset = each.dataset, .variable = static_cast<int>(k)});
    }
    passed += count;
  }
  if (rest.empty()) return removeInput(workspace, key);
  workspace.editStep().inputs[key] = rest;
}

void removeDataset(Document& document, Id dataset) {
  const Project before = document.project();
  document.edit().remove(dataset);
  for (const Step& step : before.steps) {
    for (const InputSpec& spec : findMethod(step.method).inputs) {
      if (step.input(spec.key) != document.project().step(step.id)->input(spec.key))
        inputChanged(document, step.id, spec);
    }
  }
}

bool suitsClasses(const Variable& variable, const std::vector<Category>& classes) {
  if (classes.empty()) return true;
  const std::vector<Category> own = paletteOf(variable);
  return !own.empty() && std::all_of(own.begin(), own.end(), [&](const Category& each) {
    return each.value == std::floor(each.value)
               ? std::abs(each.value) < 100 || own.size() <= classes.size()
               : classIndex(classes, each.value) >= 0;
  });
}

int usualVariable(const Project& project, const Dataset& dataset) {
  std::optional<int> latest;
  for (const Step& step : project.steps) {
    for (const Reference& reference : step.all()) {
      if (reference.dataset == dataset.id && reference.variable) latest = reference.variable;
    }
  }
  // An unnamed first column beside named ones only numbers the rows.
  const std::vector<Variable>& all = dataset.variables;
  const auto measured = std::find_if(all.begin(), all.end(), [&](const Variable& each) {
    return !namesIdentifier(each.name) &&
           (each.name != "column 1" || all.back().name.starts_with("column "));
  });
  return latest.value_or(measured != all.end() ? static_cast<int>(measured - all.begin()) : 0);
}

Reference referenceTo(const InputSpec& spec, Id dataset, int variable) {
  const bool takesAll = spec.kind() == InputKind::layers && spec.role != Role::candidates;
  return {.dataset = dataset, .variable = takesAll ? std::nullopt : std::optional(variable)};
}

}  // namespace geoloom::app
