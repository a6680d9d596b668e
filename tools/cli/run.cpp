#include <algorithm>
#include <iostream>
#include <thread>

#include <unistd.h>

#include "base/error.hpp"
#include "catalog/engine.hpp"
#include "catalog/ensemble.hpp"
#include "catalog/project.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "io/write.hpp"

namespace geoloom::cli {
namespace {

struct Destination {
  std::string output;
  std::string path;
};

bool isProjectName(const std::string& path) {
  return lowercase(path).ends_with(".json");
}

Destination parseDestination(const Method& method, const std::string& text) {
  Destination destination{method.outputs.front().name, text};
  const size_t equals = text.find('=');
  const std::string prefix = text.substr(0, equals);
  if (equals != std::string::npos && prefix.find_first_of("/.") == std::string::npos) {
    std::vector<std::string> names;
    for (const OutputSpec& output : method.outputs) names.push_back(output.name);
    if (std::count(names.begin(), names.end(), prefix) == 0) {
      refuse(method.id, " has no output ", inQuotes(prefix), ". It has ", join(names),
             ". For a file with = in its name, start the name with ./");
    }
    destination = {prefix, text.substr(equals + 1)};
  }
  if (!isProjectName(destination.path)) checkWritable(destination.path);
  checkDestination(destination.path);
  return destination;
}

void loadInputs(const Method& method, RunRequest& request) {
  std::erase_if(request.sources, [](const auto& entry) {
    if (entry.second.path.empty() && !entry.second.choices.empty()) {
      refuse("There are choices about the file of --", entry.first, ", but no such file.");
    }
    return entry.second.path.empty();
  });
  if (!request.readChoices.empty()) {
    if (request.sources.empty()) {
      refuse("--", request.readChoices.begin()->first,
             " is a choice about a file, but none is given.");
    }
    const auto data = request.sources.find("data");
    (data != request.sources.end() ? data : request.sources.begin())
        ->second.choices.merge(request.readChoices);
  }
  for (auto& [key, source] : request.sources) {
    const bool isGrid = method.input(key)->isGrid;
    if (isGrid) source.choices.emplace("as", std::string("grid"));
    const Import import = importFile(source, request.quiet);
    if (isGrid && !import.isGrid())
      refuse("--", key, " needs a grid, but ", source.path, " was read as points.");
    if (!isGrid && import.points().data.empty()) {
      refuse(source.path, " has no row with a position and a value in ",
             inQuotes(import.variableName()), ".");
    }
    request.job.inputs[key] = isGrid ? Input(std::make_shared<const Grid>(import.grid()))
                                     : Input(std::make_shared<const PointSet>(import.points()));
  }
}

Result compute(const RunRequest& request) {
  const int threads =
      request.threads > 0 ? request.threads : static_cast<int>(std::thread::hardware_concurrency());
  Engine engine(threads);
  const double minutes = engine.plan(request.job).seconds / 60;
  if (minutes >= 2 && !request.quiet) {
    std::cerr << "note: This may take about " << rounded(minutes, 1)
              << " minutes of processor time.\n";
  }
  Watcher watcher;
  if (!request.quiet && isatty(STDERR_FILENO) != 0) {
    watcher.progress = [](double fraction) {
      std::cerr << static_cast<int>(100 * fraction) << "%\r" << std::flush;
      return true;
    };
  }
  Result result = engine.run(request.job, watcher);
  if (watcher.progress) std::cerr << "    \r";
  for (const std::string& warning : result.warnings) std::cerr << "warning: " << warning << '\n';
  return result;
}

void report(const Result& result, const Destination& destination, const Output& output) {
  const Geometry& grid = output.geometry;
  const auto shown = [&](Point p) {
    return concat(p.x, ',', p.y, grid.isVolume() ? concat(',', p.z) : "");
  };
  std::cerr << "Wrote " << destination.path << ": "
            << (&output == &result.outputs.front() && !output.layers.empty()
                    ? counted(output.layerCount(), "realization")
                    : output.name)
            << " on " << sizeText(grid.size) << " cells, origin " << shown(grid.origin) << ", cell "
            << shown(grid.cell) << ".\n";
}

}  // namespace

void runJob(RunRequest request) {
  const Method& method = findMethod(request.job.method);
  std::vector<Destination> destinations;
  destinations.reserve(request.outputs.size());
  for (const std::string& text : request.outputs)
    destinations.push_back(parseDestination(method, text));
  for (auto each = destinations.begin(); each != destinations.end(); ++each) {
    if (std::any_of(destinations.begin(), each,
                    [&](const Destination& other) { return other.path == each->path; })) {
      refuse("Two outputs would both be written to ", each->path, ".");
    }
  }
  loadInputs(method, request);
  for (const auto& [key, value] : request.parameters) request.job.parameters[key] = value;

  Result result = compute(request);
  for (const Destination& destination : destinations) {
    if (result.find(destination.output) == nullptr) addSummaries(result);
    if (result.find(destination.output) == nullptr) {
      refuse("This run has no output ", inQuotes(destination.output),
             ", since its variable is not categorical.");
    }
  }
  for (const Destination& destination : destinations) {
    const Output& output = *result.find(destination.output);
    if (isProjectName(destination.path)) {
      saveFile(destination.path, saveProject({request.job}));
      continue;
    }
    saveFile(destination.path, writeFile(output.view(), destination.path));
    if (!request.quiet) report(result, destination, output);
  }
}

}  // namespace geoloom::cli
