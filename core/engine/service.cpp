#include "engine/service.hpp"

#include <new>

#include "base/error.hpp"
#include "catalog/ensemble.hpp"
#include "catalog/read_parameters.hpp"
#include "project/binding.hpp"
#include "project/project_file.hpp"
#include "project/recipe.hpp"

namespace geoloom {
namespace {

/// What a request asks to run.
struct Order {
  Project project;
  Inputs inputs;
};

/// A request's "arguments" hold inputs and parameters side by side, as the command line's flags do.
/// They change the example, or any "project".
Order orderOf(const Json& request) {
  const Method& method = findMethod(textField(request, "method"));
  const Json& arguments = field(request, "arguments");
  Order order{request.contains("project")           ? runnableProjectFromJson(request["project"])
              : field(arguments, "example") == true ? exampleProject(method)
                                                    : projectOf(method)};
  Step& step = order.project.shown();
  Json parameters = Json::object();
  for (const auto& [key, value] : arguments.items()) {
    if (const InputSpec* spec = method.input(key)) {
      step.inputs.erase(key);
      if (!value.is_null()) order.inputs[key] = inputFromJson(value, *spec);
    } else if (key != "example") {
      step.settings.erase(key);
      parameters[key] = value;
    }
  }
  step.set(valuesFromJson(parameters));
  checkSettings(step);
  return order;
}

double numberIn(const Step& step, IntegerKey key, double otherwise) {
  const auto found = step.settings.find(key.name);
  return found != step.settings.end() ? key.decode(found->second.value) : otherwise;
}

/// A "batch" is some of an ensemble's realizations, from an "offset" on.
void keepToBatch(const Json& batch, Step& step) {
  step.set({param::first(numberIn(step, param::first, 0) + batch.at("offset").get<double>()),
            param::realizations(batch.at("count").get<double>())});
}

/// A request may set "patience", in seconds. The refusal then suggests that key.
void checkPatience(const Json& request, double seconds) {
  if (request.contains("patience") && seconds > request["patience"].get<double>())
    ask({"patience", {"none"}}, "This may take about ", roughDuration(seconds), ".");
}

Json plan(Engine& engine, const Json& request) {
  const auto [project, inputs] = orderOf(request);
  const Cost cost = engine.plan(project, inputs);
  checkPatience(request, cost.seconds);
  const Method& method = findMethod(project.shown().method);
  Json joined = Json::array();
  for (const OutputSpec& output : method.outputs) {
    if (output.role == OutputRole::perRealization) joined.push_back(output.name);
  }
  return {{"seconds", cost.seconds},
          {"count", method.simulates() ? numberIn(project.shown(), param::realizations, 1) : 1},
          {"perRealization", joined}};
}

Json run(Engine& engine, const Json& request, const Watcher& watcher) {
  auto [project, inputs] = orderOf(request);
  const bool isBatch = request.contains("batch");
  if (isBatch) keepToBatch(request["batch"], project.shown());
  if (request.contains("patience")) checkPatience(request, engine.plan(project, inputs).seconds);
  Result result = engine.run(project, watcher, inputs);
  if (const std::string only = textField(request, "only"); !only.empty()) {
    const auto other = [&](const auto& output) { return output.name != only; };
    std::erase_if(result.outputs, other);
    std::erase_if(result.tables, other);
    return toJson(result);
  }
  const bool asked = result.settings.has(param::quantiles) || result.settings.has(param::threshold);
  if (!isBatch && (asked || result.outputs.front().layerCount() > 1)) addSummaries(result);
  return toJson(result);
}

/// The summaries of a whole ensemble, and the settings of the run that gives it.
Json summaries(const Json& request) {
  const Output ensemble = outputFromJson(field(request, "ensemble"), "");
  Values settings = valuesFromJson(field(request, "settings"));
  settings.set(param::realizations, static_cast<double>(ensemble.layerCount()));
  return toJson(Result{summarizeEnsemble(ensemble, settings), settings});
}

/// The recipes come as text, since they are a stranger's and must not pass for a message's arrays.
Json compose(const Json& request) {
  const Project project = projectFromRecipes(parseJson(bytesFromJson(field(request, "bytes"))));
  return {{"project", toJson(project, Arrays::binary)}};
}

Json save(const Json& request) {
  return {{"bytes", bytesToJson(saveProject(projectFromJson(field(request, "project"))))}};
}

Json methods() {
  Json list = Json::array();
  for (const Method& method : catalog()) list.push_back(toJson(method));
  Json reading = Json::array();
  for (const Parameter& parameter : readParameters()) reading.push_back(toJson(parameter));
  return {{"methods", list}, {"reading", reading}};
}

Json failure(const char* kind, const char* message) {
  return {{"error", {{"kind", kind}, {"message", message}}}};
}

}  // namespace

Json openProject(const Json& request) {
  const Project project =
      loadProject(bytesFromJson(field(request, "bytes")), textField(request, "name"));
  return {{"kind", "project"}, {"project", toJson(project, Arrays::binary)}};
}

Json serveRuns(Engine& engine, const Json& request, const Watcher& watcher) {
  return answered([&] {
    const std::string type = textField(request, "type");
    if (type == "run") return run(engine, request, watcher);
    if (type == "plan") return plan(engine, request);
    if (type == "summarize") return summaries(request);
    if (type == "open") return openProject(request);
    if (type == "compose") return compose(request);
    if (type == "save") return save(request);
    if (type == "ping") return Json::object();
    if (type == "methods") return methods();
    return failure("internal", "The engine has no such request.");
  });
}

Json answered(const std::function<Json()>& work) {
  try {
    return work();
  } catch (const InputError& error) {
    Json answer = failure("input", error.what());
    if (const auto& [key, values] = error.suggestion; !values.empty())
      answer["error"]["suggestion"] = {{"key", key}, {"values", values}};
    return answer;
  } catch (const Cancelled& error) {
    return failure("cancelled", error.what());
  } catch (const AbsentMethod& error) {
    return failure("absent", error.what());
  } catch (const std::bad_alloc&) {
    return failure("input", "The engine ran out of memory. Try a smaller job or file.");
  } catch (const std::exception& error) {
    return failure("internal", error.what());
  }
}

}  // namespace geoloom
