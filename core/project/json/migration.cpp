#include "project/json/migration.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "project/binding.hpp"

namespace geoloom {
namespace {

/// The limit of those formats.
constexpr size_t longestChain = 32;

bool isLink(const Json& json) {
  return json.is_array() ? !json.empty() && json.front().contains("step") : json.contains("step");
}

const Step& earlierStep(const Project& project, Id later, const Json& link,
                        const std::string& key) {
  const std::string name = textField(link, "step");
  for (auto step = project.steps.begin(); step->id != later; ++step) {
    if (step->title() == name) return *step;
  }
  refuse('"', key, "\" comes from the step ", inQuotes(name),
         ", but no earlier step has that name.");
}

Reference linkFromJson(const Project& project, Id step, const Json& json, const std::string& key) {
  const Json& layer = field(json, "layer");
  if (!layer.is_null() && !(layer.is_number_integer() && layer >= 0 && layer <= 1'000'000))
    refuse("The \"layer\" of a link must be a whole number from 0.");
  return {0, earlierStep(project, step, json, key).id, textField(json, "output"),
          layer.is_null() ? std::nullopt : std::optional(layer.get<int>())};
}

/// The same input as an earlier step has.
References sharedInput(const Project& project, Id step, const Json& json, const InputSpec& spec) {
  const Step& earlier = earlierStep(project, step, json, spec.key);
  const std::string key = textField(json, "input");
  if (earlier.input(key).empty() || findInput(key)->kind() != spec.kind())
    refuse("No earlier step ", inQuotes(earlier.title()), " has an input ", inQuotes(key),
           " that can serve as ", inQuotes(spec.key), ".");
  return earlier.input(key);
}

References linksFromJson(const Project& project, Id step, const Json& json, const InputSpec& spec) {
  if (json.is_object()) return {linkFromJson(project, step, json, spec.key)};
  if (json.size() > (spec.kind() == InputKind::layers ? longestChain : 1))
    refuse(inQuotes(spec.key), " cannot come from ", json.size(), " results.");
  References links;
  for (const Json& link : json) links.push_back(linkFromJson(project, step, link, spec.key));
  return links;
}

References readInput(Project& project, Id step, const Json& json, const InputSpec& spec,
                     const Generator& generate) {
  if (isLink(json))
    return (json.contains("input") ? sharedInput : linksFromJson)(project, step, json, spec);
  if (References made = generate ? generate(project, spec, json) : References{}; !made.empty())
    return made;
  const Input input = inputFromJson(json, spec);
  checkInputKind(spec, input);
  return addInput(project, spec, input, {});
}

/// Before the step with the id `next`, or else at the end.
Id addStep(Project& project, const Json& json, Id next, const Generator& generate) {
  const Step step{.name = textField(json, "name"),
                  .note = textField(json, "note"),
                  .method = findMethod(textField(json, "method")).id};
  if (project.steps.size() == longestChain)
    refuse("The chain has more than ", longestChain, " steps, which is the limit.");
  if (std::any_of(project.steps.begin(), project.steps.end(),
                  [&](const Step& other) { return other.title() == step.title(); }))
    refuse("Two steps are called ", inQuotes(step.title()), ". Give each a \"name\" of its own.");
  const Id id = project.add(step);
  const auto place = std::find_if(project.steps.begin(), project.steps.end() - 1,
                                  [&](const Step& each) { return each.id == next; });
  std::rotate(place, project.steps.end() - 1, project.steps.end());
  changeStep(project, id, json, generate);
  return id;
}

const Json& stepList(const Json& list) {
  if (!list.is_null() && !list.is_array())
    refuse(R"("before" and "after" must be lists of steps.)");
  return list;  // NOLINT(bugprone-return-const-ref-from-parameter): as field() does.
}

}  // namespace

void addStepsBefore(Project& project, const Json& list, const Generator& generate) {
  for (const Json& each : stepList(list)) addStep(project, each, project.view().step, generate);
}

void changeStep(Project& project, Id step, const Json& changes, const Generator& generate) {
  const Json& parameters = field(changes, "parameters");
  const Values values = valuesFromJson(parameters);
  for (const auto& item : parameters.items()) project.step(step)->settings.erase(item.key());
  project.step(step)->set(values);
  checkSettings(*project.step(step));
  const Method& method = findMethod(project.step(step)->method);
  for (const auto& [key, value] : objectOrNull(field(changes, "inputs"), "inputs").items()) {
    project.step(step)->inputs.erase(key);
    if (value.is_null()) continue;
    if (method.input(key) == nullptr) refuse(method.id, " takes no input ", inQuotes(key), ".");
    References references = readInput(project, step, value, *method.input(key), generate);
    project.step(step)->inputs[key] = std::move(references);
  }
}

Project migratedProject(const Json& document, const Generator& generate) {
  Project project;
  for (const Json& each : stepList(field(document, "before"))) addStep(project, each, 0, generate);
  const Id shown = addStep(project, document, 0, generate);
  for (const Json& each : stepList(field(document, "after"))) addStep(project, each, 0, generate);
  for (const auto& [key, value] : objectOrNull(field(document, "spare"), "inputs").items()) {
    const InputSpec* spec = findInput(key);
    if (value.is_null() || spec == nullptr) continue;
    const References references = readInput(project, shown, value, *spec, {});
    // One that the method takes was not in use, and stays a mere dataset.
    if (findMethod(project.step(shown)->method).input(key) == nullptr)
      project.step(shown)->inputs[key] = references;
  }
  // A chain belonged to the tab of its last step.
  project.tab = findMethod(project.steps.back().method).workspace;
  project.view() = viewFromJson(field(document, "view"), shown);
  return project;
}

}  // namespace geoloom
