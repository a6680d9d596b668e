#include "app/inspect.hpp"

#include "project/json.hpp"

namespace geoloom::app {

Json inspect(App& app) {
  const Session& session = app.session();
  const Workspace& workspace = session.workspace();
  const Runner& runner = workspace.runner;
  Json state{{"workspace", workspace.name},
             {"project", toJson(workspace.project, Arrays::binary)},
             {"current", runner.isCurrent(workspace.project.job)},
             {"running", runner.isRunning()},
             {"progress", runner.progress()},
             {"error", runner.errorOf(workspace.project.job)},
             {"notice", session.notice ? session.notice->text : ""},
             {"engine", session.engine},
             {"readout", app.ui().readout},
             {"focused", app.ui().focused},
             {"keptBytes", session.keptBytes()},
             {"dark", session.dark}};
  if (const std::optional<Shown> shown = workspace.shown()) {
    const Output& output = *shown->output;
    state["shown"] = toJson(
        Output{output.name, output.geometry, {}, {shown->values().begin(), shown->values().end()}});
    state["warnings"] = shown->result->warnings;
    state["settings"] = toJson(shown->result->settings);
    state["statistics"] = shown->result->statistics;
  }
  state["charts"] = Json::array();
  for (const Chart& chart : app.charts()) state["charts"].push_back(chartWord(chart.name));
  if (const Job* job = workspace.rivalJob())
    state["rival"] = {{"current", workspace.rival.isCurrent(*job)},
                      {"error", workspace.rival.errorOf(*job)}};
  if (workspace.replay)
    state["replay"] = {{"step", workspace.replay->position()},
                       {"steps", workspace.replay->steps()},
                       {"playing", workspace.replay->isPlaying()}};
  if (session.incoming)
    state["import"] = {{"reading", session.incoming->request != 0},
                       {"error", session.incoming->error},
                       {"facts", describeImport(session)}};
  for (const auto& [name, box] : app.ui().controls)
    state["controls"][name] = {box.min.x, box.min.y, box.max.x, box.max.y};
  return state;
}

}  // namespace geoloom::app
