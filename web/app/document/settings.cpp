#include "app/document/settings.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"

namespace geoloom::app {
namespace {

std::vector<Category> classesFor(const Workspace& workspace, const Parameter& parameter) {
  return workspace.document.resolver().classesOf(parameter, workspace.job());
}

bool hasGridSetting(const Step& step, bool usersOnly) {
  return std::any_of(step.settings.begin(), step.settings.end(), [&](const auto& each) {
    return isAboutGrid(findMethod(step.method).parameter(each.first)) &&
           (!usersOnly || each.second.source == Setting::Source::user);
  });
}

}  // namespace

bool isAboutGrid(const Parameter* parameter) {
  return parameter != nullptr && std::string_view(parameter->family) == gridFamily;
}

void setParameter(Workspace& workspace, std::string_view key, Value value) {
  const Method& method = workspace.method();
  const Parameter& parameter = *method.parameter(key);
  const Values before = workspace.job().parameters;
  Values given = before;
  // The rest of the grid stays as it is, even where it was chosen to cover the data.
  if (isAboutGrid(&parameter)) recordGeometry(workspace.geometry(), given);
  if (const auto hold = workspace.presentation().beforeSet)
    hold(parameter, value, workspace.runner.result().get(), given);
  given[std::string(key)] = std::move(value);
  const Arguments arguments(method.parameters, given, method.id);
  Settings settings = workspace.step().settings;
  for (const Parameter& each : method.parameters) {
    const char* name = each.signature.name;
    const bool isSet = &each == &parameter || (isAboutGrid(&each) && isAboutGrid(&parameter));
    if (!arguments.isRelevant(each) || (before.contains(name) && !given.contains(name))) {
      settings.erase(name);
    } else if (given.contains(name) &&
               (isSet || !before.contains(name) || before.at(name) != given.at(name))) {
      settings[name] = {arguments.values().at(name), Setting::Source::user,
                        classesFor(workspace, each)};
    }
  }
  workspace.editStep().settings = std::move(settings);
}

void unsetParameter(Workspace& workspace, std::string_view key) {
  if (workspace.step().settings.contains(key))
    workspace.editStep().settings.erase(std::string(key));
}

void reseed(Workspace& workspace) {
  if (workspace.method().takes(param::seed))
    setParameter(workspace, param::seed.name,
                 std::fmod(workspace.valueOf(param::seed).value_or(0) + 1, 0x1p32));
}

bool canRefit(const Workspace& workspace) {
  const std::optional<ModelHooks>& model = workspace.presentation().model;
  const std::vector<Key> keys = fittedKeys();
  return model &&
         std::any_of(keys.begin(), keys.end(),
                     [&](Key key) { return workspace.job().parameters.has(key); }) &&
         workspace.modelFacts().canFit;
}

void refit(Workspace& workspace) {
  for (const Key key : fittedKeys()) unsetParameter(workspace, key.name);
}

void pinGrid(Workspace& workspace) {
  const Method& method = workspace.method();
  const Values& given = workspace.job().parameters;
  if (!method.takes(param::origin) || method.input(Role::instruments) != nullptr ||
      (given.has(param::grid) && given.has(param::origin) && given.has(param::cell)))
    return;
  Values grid;
  recordGeometry(workspace.geometry(), grid);
  Step& step = workspace.editStep();
  // What completes a grid lasts as long as that does.
  const bool isUsers = hasGridSetting(step, true);
  step.set(grid, isUsers ? Setting::Source::user : Setting::Source::suggested);
}

void suggestGrid(Step& step, const Geometry& grid) {
  if (!findMethod(step.method).takes(param::origin) || hasGridSetting(step, true)) return;
  Values values;
  recordGeometry(grid, values);
  step.set(values, Setting::Source::suggested);
}

void suggestSettings(Document& document, Step& step) {
  const Method& method = findMethod(step.method);
  const auto suggest = presentationOf(method).suggest;
  const Resolved resolved = suggest != nullptr ? document.resolve(step) : Resolved{};
  if (suggest == nullptr || resolved.pending || !resolved.error.empty()) return;
  const bool hasGrid = hasGridSetting(step, false);
  try {
    for (const auto& [key, value] : suggest(resolved.job)) {
      const Parameter* parameter = method.parameter(key);
      if (parameter != nullptr && !(hasGrid && isAboutGrid(parameter)))
        step.settings.emplace(key,
                              Setting{checkedValue(*parameter, value), Setting::Source::suggested});
    }
  } catch (const InputError&) {  // The run will say what is wrong with these inputs.
  }
  document.edit();
}

void suggestAgain(Document& document, Id step) {
  Step& edited = document.edit(step);
  dropSettings(edited, [](const Parameter*, const Setting& setting) {
    return setting.source == Setting::Source::suggested;
  });
  suggestSettings(document, edited);
}

void pinToClasses(Workspace& workspace) {
  for (const Parameter& parameter : workspace.method().parameters) {
    if (parameter.classUse == ClassUse::none || !checkJob(workspace.job()).isRelevant(parameter))
      continue;
    const std::vector<Category> classes = classesFor(workspace, parameter);
    const auto given = workspace.step().settings.find(parameter.key());
    const bool isGiven = given != workspace.step().settings.end();
    const bool isInEffect =
        std::any_of(workspace.method().inputs.begin(), workspace.method().inputs.end(),
                    [&](const InputSpec& each) {
                      return listsKey(parameter.chosenFor, each.key) &&
                             workspace.job().has(each.key);
                    }) ||
        *parameter.chosenFor == '\0';
    if (classes.empty() || (isGiven ? !given->second.classes.empty()
                                    : parameter.classUse == ClassUse::shares || !isInEffect))
      continue;
    std::optional<Value> value = workspace.valueOf(parameter.key());
    if (!isGiven && parameter.classUse == ClassUse::one) value = 1.0 * classes.back().value;
    if (!value || !accepts(parameter, *value)) continue;
    const Setting pinned{*value, isGiven ? given->second.source : Setting::Source::user, classes};
    workspace.editStep().settings[parameter.signature.name] = pinned;
  }
}

std::string describeDropped(const Step& before, const Step& after) {
  std::vector<std::string> labels;
  for (const Parameter& parameter : findMethod(before.method).parameters) {
    const auto old = before.settings.find(parameter.key());
    const auto present = after.settings.find(parameter.key());
    const bool wasUsers =
        old != before.settings.end() && old->second.source == Setting::Source::user;
    if (wasUsers && before.method == after.method &&
        (present == after.settings.end() || present->second.source != Setting::Source::user))
      labels.push_back(lowercase(parameter.label));
  }
  return labels.empty() ? ""
                        : concat(" Set for the old data, and now automatic: ", join(labels),
                                 ". Undo brings them back.");
}

}  // namespace geoloom::app
