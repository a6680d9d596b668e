#include "app/inspect.hpp"

#include "app/document/steps.hpp"
#include "app/running/outputs.hpp"
#include "project/json.hpp"

namespace geoloom::app {

namespace {

Json jobToJson(const Job& job) {
  Json json = withRoom({{"method", job.method}, {"parameters", toJson(job.parameters)}});
  Json& inputs = json["inputs"] = withRoom(Json::object());
  for (const auto& [key, input] : job.inputs) inputs[key] = toJson(input);
  return json;
}

/// Large arrays stand as their lengths, so that looking does not slow the app.
Json projectToJson(const Project& project) {
  return toJson(
      project,
      [](const Array& array) {
        return array.size() > 5000 ? Json(array.size()) : toJson(array, Arrays::binary);
      },
      false);
}

void addDocument(Session& session, Json& state) {
  const Workspace& workspace = session.workspace();
  state["job"] = jobToJson(workspace.job());
  state["project"] = projectToJson(session.document.project());
  state["view"] = toJson(workspace.view());
  state["notes"] = workspace.resolved().notes;
  for (const Step* step : chainOf(workspace)) state["steps"].push_back(step->title());
  const SharedDataset inspected = session.document.project().dataset(session.inspected);
  state["selected"] = inspected ? session.selection.count(*inspected) : 0;
  state["showsData"] = session.showsData;
}

}  // namespace

Json inspect(App& app) {
  Session& session = app.session();
  const Workspace& workspace = session.workspace();
  const Runner& runner = workspace.runner;
  Json state{{"workspace", workspace.name},

             {"current", runner.isCurrent(workspace.resolved())},
             {"running", runner.isRunning()},
             {"progress", runner.progress()},
             {"error", runner.errorOf(workspace.resolved())},
             {"notice", session.notice ? session.notice->text : ""},
             {"engine", session.engine},
             {"readout", app.ui().readout},
             {"focused", app.ui().focused},
             {"keptBytes", session.document.keptBytes()},
             {"dark", session.dark}};
  state.get_ref<Json::object_t&>().reserve(40);
  addDocument(session, state);
  if (const std::optional<Shown> shown = shownOutput(workspace)) {
    const Output& output = *shown->output;
    state["shown"] = toJson(
        Output{output.name, output.geometry, {}, {shown->values().begin(), shown->values().end()}});
    state["warnings"] = shown->result->warnings;
    state["settings"] = toJson(shown->result->settings);
    state["statistics"] = shown->result->statistics;
  }
  state["charts"] = Json::array();
  for (const Chart& chart : app.charts()) state["charts"].push_back(chartWord(chart.name));
  if (const Comparison& other = workspace.comparison; other.isOn())
    state["comparison"] = {{"current", other.runner.isCurrent(other.resolved())},
                           {"error", other.runner.errorOf(other.resolved())}};
  if (const Replay& replay = workspace.replay; replay.recording() != nullptr)
    state["replay"] = {
        {"step", replay.position()}, {"steps", replay.steps()}, {"playing", replay.isPlaying()}};
  if (session.importer.incoming)
    state["import"] = {{"reading", session.importer.incoming->request != 0},
                       {"error", session.importer.incoming->error},
                       {"facts", session.importer.describe()}};
  for (const auto& [name, box] : app.ui().controls)
    state["controls"][name] = {box.min.x, box.min.y, box.max.x, box.max.y};
  return state;
}

}  // namespace geoloom::app
