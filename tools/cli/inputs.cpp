// From the files that a run names to the inputs of its job.
#include <filesystem>
#include <iostream>

#include "base/error.hpp"
#include "catalog/catalog.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "methods/common/attributes.hpp"
#include "project/chain.hpp"
#include "project/project.hpp"

namespace geoloom::cli {
namespace {

Import importGrid(const std::string& key, Source source, bool quiet) {
  source.choices.emplace("as", std::string("grid"));
  Import import = importFile(source, quiet);
  if (!import.isGrid())
    refuse("--", flagOf(key), " needs a grid, but ", source.path, " was read as points.");
  return import;
}

PointSet loadPoints(const Source& source, bool quiet) {
  const Import import = importFile(source, quiet);
  PointSet points = source.allColumns ? import.pointsWithAttributes() : import.points();
  if (points.data.empty())
    refuse(source.path, " has no row with a position and a value in ",
           inQuotes(import.variableName()), ".");
  return points;
}

Output loadLayers(const std::string& key, const InputFiles& files, bool quiet) {
  Output stack;
  for (const std::string& path : files.paths) {
    const Import import = importGrid(key, {path, files.choices}, quiet);
    Output layers = files.choices.contains("column")
                        ? outputOf(import.variableName(), import.grid())
                        : stackVariables(import);
    if (layers.layers.size() == 1)
      layers.layers = {AxisKind::unstated, {std::filesystem::path(path).stem().string()}};
    stack = stackedAs(key, std::move(stack), layers);
  }
  return stack;
}

Input load(const InputSpec& input, const InputFiles& files, bool quiet) {
  const std::string& key = input.key;
  const Source first{files.paths.front(), files.choices, input.allColumns};
  switch (kindOfInput(key)) {
    case InputKind::points: return std::make_shared<const PointSet>(loadPoints(first, quiet));
    case InputKind::grid: return std::make_shared<const Grid>(importGrid(key, first, quiet).grid());
    default: return std::make_shared<const Output>(loadLayers(key, files, quiet));
  }
}

/// Each project becomes earlier steps, the last of them named after its file.
void linkProjects(const std::string& key, const InputFiles& files, Job& job) {
  removeInput(job, key);
  for (const std::string& path : files.paths) {
    if (!isProjectName(path))
      refuse("--", flagOf(key), " takes either projects or files of data, and not both.");
    Job source = loadProject(loadFile(path), path).job;
    const Method& method = findMethod(source.method);
    const std::string name = std::filesystem::path(path).filename().string();
    if (source.name.empty()) source.name = name.substr(0, name.find('.'));
    const std::string output = files.output.empty() ? usualOutput(method, key) : files.output;
    job.links[key].push_back({addEarlierSteps(job, source), output});
  }
}

void warnOfUnusedFlags(const std::string& key, const InputFiles& files) {
  const std::string flag = flagOf(key);
  const bool isProject = std::any_of(files.paths.begin(), files.paths.end(), isProjectName);
  if (!isProject && !files.output.empty())
    std::cerr << "warning: --" << flag << "-output has no effect, since --" << flag
              << " is not a project.\n";
  if (isProject && !files.choices.empty())
    std::cerr << "warning: Choices about reading a file have no effect on --" << flag
              << ", since it is a project.\n";
}

}  // namespace

bool isProjectName(const std::string& path) {
  return lowercase(path).ends_with(".json");
}

void loadInputs(RunRequest& request) {
  std::erase_if(request.sources, [](const auto& entry) {
    if (entry.second.paths.empty()) warnOfUnusedFlags(entry.first, entry.second);
    if (entry.second.paths.empty() && !entry.second.choices.empty())
      refuse("There are choices about the file of --", flagOf(entry.first), ", but no such file.");
    return entry.second.paths.empty();
  });
  if (!request.readChoices.empty()) {
    if (request.sources.empty())
      refuse("--", request.readChoices.begin()->first,
             " is a choice about a file, but none is given.");
    const auto data = request.sources.find("data");
    (data != request.sources.end() ? data : request.sources.begin())
        ->second.choices.merge(request.readChoices);
  }
  for (const auto& [key, files] : request.sources) {
    warnOfUnusedFlags(key, files);
    if (std::any_of(files.paths.begin(), files.paths.end(), isProjectName)) {
      linkProjects(key, files, request.job);
    } else {
      request.job.inputs[key] =
          load(*findMethod(request.job.method).input(key), files, request.quiet);
    }
  }
  cutOverriddenLinks(request.job);
}

}  // namespace geoloom::cli
