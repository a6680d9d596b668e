#include <algorithm>
#include <atomic>
#include <csignal>
#include <iostream>
#include <thread>

#include <unistd.h>

#include "base/error.hpp"
#include "catalog/ensemble.hpp"
#include "commands.hpp"
#include "engine/engine.hpp"
#include "files.hpp"
#include "io/write.hpp"
#include "project/json.hpp"
#include "project/project.hpp"
#include "project/project_file.hpp"

namespace geoloom::cli {
namespace {

struct Destination {
  std::string output;  ///< Empty for the first map.
  std::string path;
};

bool takesTable(const std::string& path) {
  return isProjectName(path) || holdsTable(path) || lowercase(path).ends_with(".npy");
}

Destination parseDestination(const Method& method, const std::string& text) {
  Destination destination{method.outputs.front().name, text};
  const size_t equals = text.find('=');
  const std::string prefix = text.substr(0, equals);
  if (equals != std::string::npos && prefix.find_first_of("/.") == std::string::npos) {
    std::vector<std::string> names;
    names.reserve(method.outputs.size());
    for (const OutputSpec& output : method.outputs) names.push_back(output.name);
    if (std::count(names.begin(), names.end(), prefix) == 0) {
      refuse(method.id, " has no output ", inQuotes(prefix), ". It has ", join(names),
             ". For a file with = in its name, start the name with ./");
    }
    destination = {prefix, text.substr(equals + 1)};
  }
  if (!isProjectName(destination.path)) checkWritable(destination.path);
  if (method.output(destination.output)->kind == OutputKind::table &&
      !takesTable(destination.path)) {
    if (destination.path != text)
      refuse("The output ", destination.output, " is a table. Write it as .csv, .gslib or .npy.");
    destination.output.clear();
  }
  checkDestination(destination.path);
  return destination;
}

/// Naming an output sets the parameter that asks for it, where there is a usual value.
void askFor(const Method& method, const OutputSpec& output, Step& step) {
  const Parameter* needed = method.parameter(output.needs);
  if (needed == nullptr) return;
  if (needed->type() == ValueType::flag) step.settings[output.needs] = {true};
  if (needed->is(param::quantiles))
    step.settings.emplace(output.needs, Setting{Numbers{0.1, 0.5, 0.9}});
  if (!step.settings.contains(output.needs))
    refuse("The output ", output.name, " needs --", needed->flag(), ".");
}

std::atomic<bool>& interrupted() {
  static std::atomic<bool> flag = false;
  return flag;
}

/// Once a search has something to show, the first Ctrl+C ends it with its best result so far.
Result runUntilInterrupted(Engine& engine, const Project& project, bool showsProgress) {
  std::optional<Result> best;
  Watcher watcher{[&](double fraction) {
    if (showsProgress) std::cerr << static_cast<int>(100 * fraction) << "%\r" << std::flush;
    return !interrupted();
  }};
  if (presentationOf(findMethod(project.shown().method)).searches)
    watcher.preview = [&](const Result& preview) {
      if (preview.tables.empty()) return;
      if (!best)
        std::signal(SIGINT, [](int /*signal*/) {
          interrupted() = true;
          std::signal(SIGINT, SIG_DFL);
        });
      best = preview;
    };
  try {
    return engine.run(project, watcher);
  } catch (const Cancelled&) {
    if (!best) throw;
    best->warnings.emplace_back("Stopped early. This is the best so far.");
    return std::move(*best);
  }
}

Result compute(const RunRequest& request) {
  const int threads =
      request.threads > 0 ? request.threads : static_cast<int>(std::thread::hardware_concurrency());
  Engine engine(threads);
  if (const double seconds = engine.plan(request.project).seconds;
      seconds > longJobSeconds && !request.quiet)
    std::cerr << "note: This may take about " << roughDuration(seconds) << " of processor time.\n";
  const bool showsProgress = !request.quiet && isatty(STDERR_FILENO) != 0;
  Result result = runUntilInterrupted(engine, request.project, showsProgress);
  if (showsProgress) std::cerr << "    \r";
  for (const std::string& warning : result.warnings) std::cerr << "warning: " << warning << '\n';
  return result;
}

/// The fitted model as the flags that repeat it, and the run's statistics.
void report(const Method& method, const Result& result) {
  const std::optional<ModelHooks>& model = presentationOf(method).model;
  if (const std::string flags = model ? model->fitFlags(method, result) : ""; !flags.empty())
    std::cerr << flags << '\n';
  for (const StatisticSpec& spec : method.statistics) {
    const auto found = result.statistics.find(spec.name);
    if (!spec.label.empty() && found != result.statistics.end() && std::isfinite(found->second))
      std::cerr << spec.label << ": " << rounded(found->second, 6) << '\n';
  }
}

std::string describe(const Output& output) {
  const Geometry& grid = output.geometry;
  const auto shown = [&](Point p) {
    return concat(p.x, ',', p.y, grid.isVolume() ? concat(',', p.z) : "");
  };
  return concat(output.layers.kind() == AxisKind::realization
                    ? counted(output.layerCount(), "realization")
                    : output.name,
                " on ", sizeText(grid.size), " cells, origin ", shown(grid.origin), ", cell ",
                shown(grid.cell));
}

const char* whyLacking(const OutputSpec& output) {
  return *output.lacking != '\0' ? output.lacking : "its settings or inputs do not call for it";
}

/// Without the data of inputs that flags have replaced.
Project savedPartOf(const RunRequest& request, const Project& start) {
  Project project = request.project;
  Ids used;
  for (const Step& step : project.steps) {
    for (const Reference& reference : step.all()) used.insert(reference.dataset);
  }
  for (const Reference& old : start.shown().all()) {
    if (old.dataset != 0 && !used.contains(old.dataset)) project.remove(old.dataset);
  }
  if (project != start) project.shown().isExample = false;
  return project;
}

void printJson(const Method& method, const Result& result) {
  Json json = toJson(Result{
      .settings = result.settings, .warnings = result.warnings, .statistics = result.statistics});
  json.erase("outputs");
  json["method"] = method.id;
  std::cout << dumpJson(json) << '\n';
}

/// Returns what was written, in words.
std::string write(const Project& project, const Result& result, const Destination& destination) {
  if (isProjectName(destination.path)) {
    saveFile(destination.path, saveProject(project));
    return "the project";
  }
  if (const Table* table = result.table(destination.output)) {
    saveFile(destination.path, writeFile(*table, destination.path));
    return concat(table->name, ", ", counted(table->rows(), "row"));
  }
  const Output& output =
      destination.output.empty() ? result.outputs.front() : *result.find(destination.output);
  saveFile(destination.path, writeFile(output.view(), destination.path));
  return describe(output);
}

}  // namespace

void runJob(RunRequest request) {
  const Project start = request.project;
  const Method& method = findMethod(start.shown().method);
  if (request.outputs.empty() && !request.asJson)
    refuse("--out is required, unless --json is given. See --help.");
  std::vector<Destination> destinations;
  destinations.reserve(request.outputs.size());
  for (const std::string& text : request.outputs)
    destinations.push_back(parseDestination(method, text));
  for (auto each = destinations.begin(); each != destinations.end(); ++each) {
    if (std::any_of(destinations.begin(), each,
                    [&](const Destination& other) { return isSameFile(other.path, each->path); })) {
      refuse("Two outputs would both be written to ", each->path, ".");
    }
  }
  request.project.shown().set(request.parameters);
  for (const Destination& destination : destinations) {
    if (!destination.output.empty())
      askFor(method, *method.output(destination.output), request.project.shown());
  }
  loadInputs(request);

  Result result = compute(request);
  const auto lacks = [&](const std::string& name) {
    return !name.empty() && result.find(name) == nullptr && result.table(name) == nullptr;
  };
  for (const auto& [name, path] : destinations) {
    if (lacks(name)) addSummaries(result);
    if (lacks(name) && !interrupted())
      refuse("This run has no output ", inQuotes(name), ", since ",
             whyLacking(*method.output(name)), ".");
  }
  if (!request.quiet) report(method, result);
  for (const Destination& destination : destinations) {
    if (lacks(destination.output)) {
      std::cerr << "warning: " << destination.path
                << " was not written, since the search stopped early.\n";
      continue;
    }
    const std::string what = write(savedPartOf(request, start), result, destination);
    if (!request.quiet) std::cerr << "Wrote " << destination.path << ": " << what << ".\n";
  }
  if (request.asJson) printJson(method, result);
}

}  // namespace geoloom::cli
