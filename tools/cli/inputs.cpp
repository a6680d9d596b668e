// From the files that a run names to the inputs of its step.
#include <filesystem>
#include <iostream>

#include "base/error.hpp"
#include "catalog/method.hpp"
#include "catalog/read_parameters.hpp"
#include "catalog/stack.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "model/class_match.hpp"
#include "project/binding.hpp"
#include "project/excerpt.hpp"
#include "project/project.hpp"
#include "project/project_file.hpp"
#include "project/resolver.hpp"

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

Output loadLayers(const std::string& key, const Source& source, bool quiet) {
  const Import import = importGrid(key, source, quiet);
  return source.choices.has(reading::column) ? outputOf(import.variableName(), import.grid())
                                             : stackVariables(import);
}

Input load(const InputSpec& input, const Source& source, bool quiet) {
  switch (input.kind()) {
    case InputKind::points: return std::make_shared<const PointSet>(loadPoints(source, quiet));
    case InputKind::grid:
      return std::make_shared<const Grid>(importGrid(input.key, source, quiet).grid());
    default: return std::make_shared<const Output>(loadLayers(input.key, source, quiet));
  }
}

/// The dataset holds only what the run uses of the file.
Reference addFile(const InputSpec& input, const Source& source, bool quiet, Project& project) {
  const std::filesystem::path path(source.path);
  Dataset dataset = datasetOf(load(input, source, quiet), path.stem().string(),
                              {Origin::Kind::file, path.filename().string(), source.choices});
  if (dataset.isTable())
    dataset.variables[0].classes = identifiedByName(dataset.variables[0].classes);
  return {project.add(std::move(dataset))};
}

/// A project becomes earlier steps, the last of them named after its file.
Reference addProject(const InputSpec& input, const std::string& path, const std::string& output,
                     Project& project) {
  Resolver resolver;
  Project source = excerptOf(loadProject(loadFile(path), path), resolver, {.columns = true});
  Step& last = source.shown();
  const std::string name = std::filesystem::path(path).filename().string();
  if (last.name.empty()) last.name = name.substr(0, name.find('.'));
  const OutputSpec* usual = findMethod(last.method).usualOutputFor(input);
  if (output.empty() && usual == nullptr)
    refuse("--", flagOf(input.key), " needs points, but ", path, " makes none that suit it.");
  return {0, project.add(source).at(source.tab).step, output.empty() ? usual->name : output};
}

void addFiles(const InputSpec& input, const InputFiles& files, RunRequest& request) {
  References references;
  for (const std::string& path : files.paths) {
    if (isProjectName(path) != isProjectName(files.paths.front()))
      refuse("--", flagOf(input.key), " takes either projects or files of data, and not both.");
    references.push_back(isProjectName(path)
                             ? addProject(input, path, files.output, request.project)
                             : addFile(input, {path, files.choices, input.allColumns},
                                       request.quiet, request.project));
  }
  request.project.shown().inputs[input.key] = references;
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
    addFiles(*findMethod(request.project.shown().method).input(key), files, request);
  }
  request.project.sortSteps();
}

}  // namespace geoloom::cli
