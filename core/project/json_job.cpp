// The JSON form of a job, and of the chain that it may be a step of.

#include <algorithm>

#include "base/error.hpp"
#include "project/chain.hpp"
#include "project/json.hpp"

namespace geoloom {
namespace {

Json linkToJson(const Link& link) {
  Json json{{"step", link.step}, {"output", link.output}};
  if (link.layer) json["layer"] = *link.layer;
  return json;
}

/// An input that an earlier step has too is written as a reference to that.
Json inputOfStepToJson(const Input& input, std::span<const Job> earlier, Arrays arrays) {
  for (const Job& step : earlier) {
    for (const auto& [key, other] : step.inputs) {
      if (other == input && !step.links.contains(key)) return {{"step", step.name}, {"input", key}};
    }
  }
  return toJson(input, arrays);
}

Json stepToJson(const Job& step, std::span<const Job> earlier, Arrays arrays) {
  Json json = withRoom(Json::object());
  if (!step.name.empty()) json["name"] = step.name;
  if (!step.note.empty()) json["note"] = step.note;
  json["method"] = step.method;
  json["parameters"] = toJson(step.parameters);
  Json& inputs = json["inputs"] = withRoom(Json::object());
  for (const auto& [key, input] : step.inputs) {
    if (!step.links.contains(key)) inputs[key] = inputOfStepToJson(input, earlier, arrays);
  }
  for (const auto& [key, links] : step.links) {
    for (const Link& link : links) inputs[key].push_back(linkToJson(link));
    if (links.size() == 1) inputs[key] = linkToJson(links.front());
  }
  return json;
}

bool isLink(const Json& json) {
  return json.is_array() ? !json.empty() && json.front().contains("step") : json.contains("step");
}

Link linkFromJson(const Json& json) {
  const Json& layer = field(json, "layer");
  if (!layer.is_null() && !(layer.is_number_integer() && layer >= 0 && layer <= 1'000'000))
    refuse("The \"layer\" of a link must be a whole number from 0.");
  return {textField(json, "step"), textField(json, "output"),
          layer.is_null() ? std::nullopt : std::optional(layer.get<int>())};
}

Input sharedInput(const Json& json, std::span<const Job> earlier) {
  const std::string name = textField(json, "step");
  const std::string key = textField(json, "input");
  for (const Job& step : earlier) {
    if (step.name == name && step.inputs.contains(key)) return step.inputs.at(key);
  }
  refuse("No earlier step ", inQuotes(name), " has an input ", inQuotes(key), ".");
}

void readInput(const Json& json, const std::string& key, std::span<const Job> earlier, Job& step) {
  if (!isLink(json)) {
    step.inputs[key] = inputFromJson(json, key, kindOfInput(key));
  } else if (json.contains("input")) {
    step.inputs[key] = sharedInput(json, earlier);
  } else if (json.is_object()) {
    step.links[key] = {linkFromJson(json)};
  } else {
    if (json.size() > (kindOfInput(key) == InputKind::layers ? mostSteps : 1))
      refuse(inQuotes(key), " cannot come from ", json.size(), " results.");
    for (const Json& link : json) step.links[key].push_back(linkFromJson(link));
  }
}

Job stepFromJson(const Json& json, std::span<const Job> earlier) {
  Job step{.method = textField(json, "method"),
           .name = textField(json, "name"),
           .note = textField(json, "note")};
  const Method& method = findMethod(step.method);
  step.parameters = valuesFromJson(field(json, "parameters"));
  for (const auto& [key, value] : objectOrNull(field(json, "inputs"), "inputs").items()) {
    if (!value.is_null()) readInput(value, key, earlier, step);
  }
  checkJob(step);
  for (auto& [key, value] : step.parameters)
    value = checkedValue(*findParameter(method.parameters, key), value);
  return step;
}

}  // namespace

Json toJson(const Job& job, Arrays arrays) {
  const std::vector<Job> steps = stepsOf(job);
  const auto step = [&](size_t i) {
    return stepToJson(steps[i], std::span(steps).first(i), arrays);
  };
  Json json = step(job.before.size());
  for (size_t i = 0; i < steps.size(); ++i) {
    if (i != job.before.size()) json[i < job.before.size() ? "before" : "after"].push_back(step(i));
  }
  return json;
}

Job jobFromJson(const Json& json) {
  const Json& before = field(json, "before");
  const Json& after = field(json, "after");
  if (!(before.is_null() || before.is_array()) || !(after.is_null() || after.is_array()))
    refuse(R"("before" and "after" must be lists of steps.)");
  if (const size_t count = before.size() + 1 + after.size(); count > mostSteps)
    refuse("The chain has ", count, " steps, and the limit is ", mostSteps, ".");
  std::vector<Job> steps;
  const auto add = [&](const Json& each) {
    Job step = stepFromJson(each, steps);
    if (step.name.empty() && before.size() + after.size() > 0)
      step.name = findMethod(step.method).title;
    if (std::any_of(steps.begin(), steps.end(),
                    [&](const Job& other) { return other.name == step.name; }))
      refuse("Two steps are called ", inQuotes(step.name), ". Give each a \"name\" of its own.");
    steps.push_back(std::move(step));
  };
  for (const Json& each : before) add(each);
  add(json);
  for (const Json& each : after) add(each);
  return stepAt(std::move(steps), before.size());
}

}  // namespace geoloom
