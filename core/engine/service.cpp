#include "engine/service.hpp"

#include <new>

#include "base/error.hpp"
#include "catalog/read_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "project/recipe.hpp"

namespace geoloom {
namespace {

/// A request's "arguments" hold inputs and parameters side by side, as the command line's flags do.
/// They change the example, or any "project".
Job jobOf(const Json& request) {
  const Method& method = findMethod(textField(request, "method"));
  const Json& arguments = field(request, "arguments");
  Job job{method.id};
  if (field(arguments, "example") == true) job = exampleJob(method.id);
  if (request.contains("project")) job = projectFromJson(request["project"]).job;
  Json parameters = Json::object();
  for (const auto& [key, value] : arguments.items()) {
    if (method.input(key) != nullptr && value.is_null()) {
      removeInput(job, key);
    } else if (method.input(key) != nullptr) {
      job.inputs[key] = inputFromJson(value, key, kindOfInput(key));
    } else if (key != "example") {
      job.parameters.erase(key);
      parameters[key] = value;
    }
  }
  job.parameters.merge(valuesFromJson(parameters));
  cutOverriddenLinks(job);
  return job;
}

/// A request may set "patience", in seconds. The refusal then suggests that key.
void checkPatience(const Json& request, double seconds) {
  if (request.contains("patience") && seconds > request["patience"].get<double>())
    ask({"patience", {"none"}}, "This may take about ", roughDuration(seconds), ".");
}

Json plan(const Engine& engine, const Json& request) {
  const Job job = jobOf(request);
  const Cost cost = engine.plan(job);
  checkPatience(request, cost.seconds);
  const Arguments arguments = checkJob(job);
  return {{"seconds", cost.seconds},
          {"first", arguments.numberOr(param::first, 0)},
          {"realizations", arguments.numberOr(param::realizations, 1)}};
}

Json run(Engine& engine, const Json& request, const Watcher& watcher) {
  const Job job = jobOf(request);
  if (request.contains("patience")) checkPatience(request, engine.plan(job).seconds);
  Result result = engine.run(job, watcher);
  if (const std::string only = textField(request, "only"); !only.empty()) {
    const auto other = [&](const auto& output) { return output.name != only; };
    std::erase_if(result.outputs, other);
    std::erase_if(result.tables, other);
    return toJson(result);
  }
  const bool asked = result.settings.contains("quantiles") || result.settings.contains("threshold");
  if (field(request, "part") != true && (asked || result.outputs.front().layerCount() > 1))
    addSummaries(result);
  return toJson(result);
}

Json summaries(const Json& request) {
  return toJson(Result{summarizeEnsemble(outputFromJson(field(request, "realizations"), ""),
                                         valuesFromJson(field(request, "settings")))});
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
