// The JSON form of a project, in its present format.

#include <algorithm>

#include "base/error.hpp"
#include "project/binding.hpp"
#include "project/json.hpp"
#include "project/json/migration.hpp"

namespace geoloom {
namespace {

constexpr std::array sourceWords{"user", "example", "suggested"};
constexpr size_t mostDatasets = 2000;

/// One that the user made, and that is about no class, is its bare value.
Json settingsToJson(const Settings& settings) {
  Json json = Json::object();
  for (const auto& [key, setting] : settings) {
    Json& each = json[key] = toJson(Values{{key, setting.value}})[key];
    if (setting == Setting{setting.value}) continue;
    each = {{"value", each}, {"from", sourceWords[static_cast<int>(setting.source)]}};
    if (!setting.classes.empty()) each["classes"] = toJson(setting.classes);
  }
  return json;
}

Settings settingsFromJson(const Json& json) {
  Settings settings;
  for (const auto& [key, each] : objectOrNull(json, "parameters").items()) {
    Json bare = Json::object();
    bare[key] = each.is_object() ? field(each, "value") : each;
    for (const auto& [name, value] : valuesFromJson(bare))
      settings[name] = {value, static_cast<Setting::Source>(wordIndex(each, "from", sourceWords)),
                        classesFromJson(field(each, "classes"))};
  }
  return settings;
}

Json stepToJson(const Step& step) {
  Json json{{"id", step.id}, {"name", step.name}, {"method", step.method}};
  if (!step.note.empty()) json["note"] = step.note;
  if (step.isExample) json["example"] = true;
  json["parameters"] = settingsToJson(step.settings);
  Json& inputs = json["inputs"] = Json::object();
  for (const auto& [key, references] : step.inputs) {
    for (const Reference& each : references) {
      Json& added = inputs[key].emplace_back(
          each.step != 0 ? Json{{"step", each.step}, {"output", each.output}}
                         : Json{{"dataset", each.dataset}});
      if (each.variable) added["variable"] = *each.variable;
    }
  }
  for (const auto& [shelf, settings] : step.kept) json["kept"][shelf] = settingsToJson(settings);
  return json;
}

/// `project` has the steps before this one.
Reference referenceFromJson(const Json& json, const Project& project, const InputSpec& spec) {
  Reference reference{wholeField(json, "dataset", mostId), wholeField(json, "step", mostId),
                      textField(json, "output")};
  if (json.contains("variable")) reference.variable = wholeField(json, "variable", mostId);
  const SharedDataset dataset = project.dataset(reference.dataset);
  if (reference.step != 0 ? reference.dataset != 0 || project.step(reference.step) == nullptr
                          : !dataset)
    refuse(inQuotes(spec.key), " must refer to a dataset or to an earlier step, by its \"id\".");
  if (dataset && dataset->isTable() != (spec.kind() == InputKind::points))
    refuse(inQuotes(spec.key), " must be ", dataset->isTable() ? "a grid" : "points", ", but ",
           inQuotes(dataset->name), " is not.");
  if (dataset && reference.variable.value_or(0) >= dataset->variables.size())
    refuse(inQuotes(dataset->name), " has ", counted(dataset->variables.size(), "variable"),
           ", and number ", reference.variable.value_or(0) + 1, " is asked for.");
  return reference;
}

Step stepFromJson(const Json& json, const Project& project) {
  Step step{.id = wholeField(json, "id", mostId),
            .name = textField(json, "name"),
            .note = textField(json, "note"),
            .method = textField(json, "method"),
            .settings = settingsFromJson(field(json, "parameters")),
            .isExample = field(json, "example") == true};
  checkSettings(step);
  for (const auto& [shelf, settings] : objectOrNull(field(json, "kept"), "kept settings").items())
    step.kept[shelf] = settingsFromJson(settings);
  const Json& inputs = objectOrNull(field(json, "inputs"), "inputs");
  for (const auto& item : inputs.items()) {
    const InputSpec* spec = findInput(item.key());
    if (spec == nullptr) refuse("No method takes an input ", inQuotes(item.key()), ".");
    for (const Json& each :
         listField(inputs, spec->key.c_str(), spec->kind() == InputKind::layers ? mostDatasets : 1))
      step.inputs[spec->key].push_back(referenceFromJson(each, project, *spec));
  }
  return step;
}

int indexField(const Json& object, const char* key) {
  const Json& value = field(object, key);
  return value.is_number() ? static_cast<int>(std::clamp(value.get<double>(), 0.0, 1e9)) : 0;
}

void checkNewId(const Project& project, Id id) {
  if (id == 0 || project.dataset(id) || project.step(id) != nullptr)
    refuse(R"(Each dataset and each step needs an "id" of its own, from 1.)");
}

Project presentFormatFromJson(const Json& document) {
  Project project{.tab = textField(document, "tab")};
  size_t expanded = 0;
  for (const Json& each : listField(document, "datasets", mostDatasets)) {
    Dataset dataset = withFileName("The dataset " + inQuotes(textField(each, "name")),
                                   [&] { return datasetFromJson(each, expanded); });
    checkNewId(project, dataset.id);
    project.datasets.push_back(std::make_shared<const Dataset>(std::move(dataset)));
  }
  for (const Json& each : listField(document, "steps", mostSteps)) {
    Step step = stepFromJson(each, project);
    checkNewId(project, step.id);
    project.steps.push_back(std::move(step));
  }
  const auto isTab = [](const std::string& name) {
    return std::any_of(catalog().begin(), catalog().end(),
                       [&](const Method& each) { return each.workspace == name; });
  };
  for (const auto& [tab, each] : objectOrNull(field(document, "views"), "views").items()) {
    const View& view = project.views[tab] = viewFromJson(each, wholeField(each, "step", mostId));
    if (!isTab(tab)) refuse("There is no tab ", inQuotes(tab), ".");
    if (view.step != 0 && project.step(view.step) == nullptr)
      refuse("The view of ", tab, " shows step ", view.step, ", which the project lacks.");
  }
  if (project.tab.empty() && !project.steps.empty()) {
    project.tab = findMethod(project.steps.back().method).workspace;
    project.views.try_emplace(project.tab, View{project.steps.back().id});
  }
  if (!isTab(project.tab)) refuse("The project has no step, or names no \"tab\" that the app has.");
  return project;
}

}  // namespace

Json toJson(const View& view) {
  Json json{
      {"step", view.step}, {"output", view.output}, {"layer", view.layer}, {"slice", view.slice}};
  if (!view.compare.empty()) json["compare"] = view.compare;
  const auto& [shape, only, bodies] = view.volume;
  if (!shape.empty()) json["shape"] = shape;
  if (only) json.update({{"only", *only}, {"bodies", bodies}});
  return json;
}

View viewFromJson(const Json& json, Id step) {
  View view{step,
            textField(json, "output"),
            indexField(json, "layer"),
            indexField(json, "slice"),
            textField(json, "compare"),
            {textField(json, "shape"), {}, field(json, "bodies") == true}};
  if (const Json& only = field(json, "only"); only.is_number())
    view.volume.only = static_cast<float>(std::clamp(only.get<double>(), -1e38, 1e38));
  return view;
}

void checkSettings(Step& step) {
  Job job{step.method};
  for (const auto& [key, setting] : step.settings) job.parameters[key] = setting.value;
  const Arguments arguments = checkJob(job);
  for (auto& [key, setting] : step.settings) setting.value = arguments.values().at(key);
}

Json toJson(const Project& project, const ArrayWriter& write, bool withHandles) {
  Json document = withRoom({{"format", Project::format},
                            {"tab", project.tab},
                            {"views", Json::object()},
                            {"steps", Json::array()},
                            {"datasets", Json::array()}});
  for (const auto& [tab, view] : project.views) document["views"][tab] = toJson(view);
  for (const Step& step : project.steps) document["steps"].push_back(stepToJson(step));
  for (const SharedDataset& dataset : project.datasets)
    document["datasets"].push_back(toJson(*dataset, write, withHandles));
  return document;
}

Json toJson(const Project& project, Arrays arrays) {
  return toJson(project, [&](const Array& array) { return toJson(array, arrays); }, false);
}

void checkFormat(const Json& document) {
  const Json& format = field(document, "format");
  if (!format.is_number() || format < 1)
    refuse("This is not a Geoloom project: it has no \"format\" number.");
  if (format > Project::format) {
    refuse("This project is in format ", dumpJson(format),
           ", from a newer Geoloom; this one reads up to format ", Project::format,
           ". Open it in a newer release.");
  }
}

Project projectFromJson(const Json& document) {
  checkFormat(document);
  return document["format"] < 3 ? migratedProject(document) : presentFormatFromJson(document);
}

Project runnableProjectFromJson(const Json& document) {
  Project project = projectFromJson(document);
  if (project.view().step == 0) refuse("The project shows no step in its tab ", project.tab, ".");
  return project;
}

}  // namespace geoloom
