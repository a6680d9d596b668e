// How a workspace takes in new inputs, another project or another method.
#include "app/document/method_switch.hpp"
#include "app/document/workspace.hpp"
#include "base/limits.hpp"
#include "catalog/covariance_parameters.hpp"
#include "methods/common/attributes.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/fields/model_choice.hpp"
#include "methods/invert/instruments.hpp"

namespace geoloom::app {
namespace {

void erase(Values& values, std::initializer_list<const char*> keys) {
  for (const char* key : keys) values.erase(key);
}

/// The image's own grid or, for a large one, a corner that answers in seconds.
Geometry startingGrid(Geometry image) {
  const Int3 most = image.isVolume() ? Int3{100, 100, 50} : Int3{400, 400, 1};
  if (image.cells() <= 1 << 19) return image;
  for (int axis = 0; axis < 3; ++axis) image.size[axis] = std::min(image.size[axis], most[axis]);
  return image;
}

/// Whether the grid holds all the data, and they spread over a fair part of it.
bool covers(const Geometry& geometry, const PointSet& points) {
  const auto inside = std::count_if(
      points.data.begin(), points.data.end(),
      [&](const Datum& datum) { return geometry.locate(datum.position).has_value(); });
  const auto [low, high] = bounds(points.data);
  const Point span = geometry.toCells(high) - geometry.toCells(low);
  const bool spread =
      points.data.size() < 10 || std::max(span.x / geometry.size.x, span.y / geometry.size.y) > 0.5;
  return static_cast<size_t>(inside) == points.data.size() && spread &&
         (high.z == low.z || geometry.isVolume());
}

/// Whether a method has no neighbourhood, and `sgs` can stand in for it when the data are too many.
bool krigesAllData(const Method& method) {
  return method.id == "gaussian" || method.id == "fourier-integral";
}

/// Puts the realization that was on show among the sources to choose from.
void lendForAnalysis(const Shown& shown, Job& job) {
  job.inputs["realization"] =
      std::make_shared<const Grid>(Grid{shown.output->geometry,
                                        {shown.values().begin(), shown.values().end()},
                                        "",
                                        shown.output->classes});
  job.parameters["source"] = std::string("image");
}

}  // namespace

const Job& Workspace::exampleOf(const std::string& id) const {
  Job& job = examples_[id];
  if (job.method.empty()) job = exampleJob(id);
  return job;
}

bool Workspace::isFromExample(const Input& input) const {
  const auto has = [&](const Job& step) {
    return std::any_of(step.inputs.begin(), step.inputs.end(),
                       [&](const auto& each) { return each.second == input; });
  };
  return std::any_of(examples_.begin(), examples_.end(), [&](const auto& example) {
    return has(example.second) ||
           std::any_of(example.second.before.begin(), example.second.before.end(), has);
  });
}

bool Workspace::hasOwn(std::string_view input) const {
  const auto found = project.job.inputs.find(input);
  return found != project.job.inputs.end() && !isFromExample(found->second);
}

void Workspace::adoptImage(const GridInput& image) {
  if (method().standsAlone()) return adoptInput(imageKey(), image);
  if (method().input("ti") == nullptr) switchMethod(findMethod("variogram"));
  Values& parameters = project.job.parameters;
  std::erase_if(project.job.inputs, [&](const auto& input) { return isFromExample(input.second); });
  Geometry grid = geometry();
  // A grid that was made to cover real data keeps its plan, but a few wells follow the image.
  const bool changesKind = grid.isVolume() != image->geometry.isVolume();
  if (data().data.empty() || (changesKind && data().data.size() < 10))
    grid = startingGrid(image->geometry);
  if (changesKind) grid.size.z = startingGrid(image->geometry).size.z;
  pinGrid(grid);
  // These were chosen for the old image, and may not even fit the new one.
  erase(parameters, {"template", "levels", "skip", "variable", "source", "lag", "threshold",
                     "transform", "radius", "reach", "softClass", "impedances", "proportions"});
  project.job.inputs.erase("realization");
  refit();
  project.job.inputs["ti"] = image;
  project.view.slice = 0;
}

void Workspace::adoptData(const PointsInput& points) {
  if (points->data.size() > limits::krigingData && krigesAllData(method())) {
    project.job = carriedOver(project.job, findMethod("sgs"), project.spare);
  }
  Values& parameters = project.job.parameters;
  Geometry grid = geometry();
  const bool keepsGrid = covers(grid, *points);
  project.job.inputs["data"] = points;
  if (!keepsGrid) {
    erase(parameters, {"grid", "origin", "cell"});
    grid = geometry();
  }
  pinGrid(grid);
  if (method().takes("source") && image() != nullptr &&
      (method().takes("model") || isFromExample(project.job.inputs.at("ti"))))
    parameters["source"] = std::string("data");

  // These were in the old data's units.
  erase(parameters,
        {"mean", "nugget", "proportions", "thresholds", "threshold", "lag", "declusterCell"});
  for (int i = 0; i < maxStructures; ++i) parameters.erase(param::structures[i].partialSill.name);
  if (!keepsGrid || points->data.size() >= leastForFit) refit();
  if (!simulatesScores(method())) return;
  // Set outright, so that it does not switch when the user goes on to drag a sill.
  const Summary& summary = dataSummary();
  parameters["transform"] = std::string(
      summary.count >= leastForNormalScores && summary.variance > 0 ? "normal-score" : "none");
}

void Workspace::adoptAttributes(const Output& layers) {
  Inputs& inputs = project.job.inputs;
  const auto old = inputs.find("attributes");
  const bool adds = old != inputs.end() && !isFromExample(old->second);
  const auto stack = std::make_shared<const Output>(
      stacked(adds ? *std::get<LayersInput>(old->second) : Output{}, layers));
  std::erase_if(inputs, [&](const auto& input) { return isFromExample(input.second); });
  inputs["attributes"] = stack;
  if (!adds) erase(project.job.parameters, {"use", "components", "threshold"});
}

void Workspace::adoptProject(Project opened) {
  project = std::move(opened);
  settle();
  runner.request(project.job);
}

void Workspace::switchMethod(const Method& other) {
  const std::optional<Shown> shownBefore =
      runner.resultJob() == project.job && method().takes("realizations") ? shownRealization()
                                                                          : std::nullopt;
  // A realization that was only lent for analysis is nobody's work.
  if (project.job.inputs.erase("realization") > 0) project.job.parameters.erase("source");
  const Job old = project.job;
  Job next = carriedOver(old, other, project.spare);
  if (old.after.empty() && old.name == method().title) next.name = freeName(old, other.title);
  const auto lacking = [&](const InputSpec& input) {
    return input.required && !next.inputs.contains(input.key);
  };
  const bool cannotRun =
      std::any_of(other.inputs.begin(), other.inputs.end(), lacking) ||
      (!other.takes("realizations") && next.points("data").data.size() < leastForNormalScores) ||
      (other.takes("source") && next.inputs.empty());
  const bool nothingOwn = !hasOwnWork() && project.spare.empty() && old.after.empty();
  if (nothingOwn && project.view.compare.empty() &&
      (old == example() || other.standsAlone() || (cannotRun && !old.isChained())))
    next = exampleOf(other.id);

  for (const auto& input : old.inputs) {
    if (!isFromExample(input.second) && !old.links.contains(input.first))
      project.spare[input.first] = input.second;
  }
  std::erase_if(project.spare,
                [&](const auto& input) { return other.input(input.first) != nullptr; });
  if (project.view.compare == other.id) project.view.compare = old.method;
  if (shownBefore && other.input("realization") != nullptr) lendForAnalysis(*shownBefore, next);
  const bool equips = instrumentsOf(other) != nullptr && next != exampleOf(other.id);
  if (equips && other.input("ti") != nullptr)
    next.inputs.insert(*exampleOf(other.id).inputs.find("ti"));
  project.job = std::move(next);
  if (equips) placeInstruments();
  project.view.layer = 0;
  settle();
}

}  // namespace geoloom::app
