#include "app/state/workspace.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"
#include "model/classes.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

void erase(Values& values, std::initializer_list<const char*> keys) {
  for (const char* key : keys) values.erase(key);
}

/// Whether the grid holds nearly all the data, and they spread over a fair part of it.
bool suits(const Geometry& geometry, const PointSet& points) {
  const auto inside = std::count_if(
      points.data.begin(), points.data.end(),
      [&](const Datum& datum) { return geometry.locate(datum.position).has_value(); });
  const auto [low, high] = bounds(points);
  const Point span = geometry.toCells(high) - geometry.toCells(low);
  const bool spread =
      points.data.size() < 10 || std::max(span.x / geometry.size.x, span.y / geometry.size.y) > 0.5;
  return static_cast<size_t>(inside) == points.data.size() && spread &&
         (high.z == low.z || geometry.isVolume());
}

}  // namespace

Workspace::Workspace(Bridge& bridge, const Method& method)
    : project{exampleJob(method.id)}, runner(bridge), history(project.job), example_(project.job) {}

void Workspace::update(bool gesture) {
  View& view = project.view;
  const std::vector<OutputSpec>& outputs = method().outputs;
  const bool known = std::any_of(outputs.begin() + 1, outputs.end(),
                                 [&](const OutputSpec& spec) { return spec.name == view.output; });
  if (!known || realizations() == 1 || (view.output == "probabilities" && palette().empty()))
    view.output.clear();
  if (view.output.empty()) view.layer = std::min(view.layer, realizations() - 1);
  if (!gesture) history.commit(project.job);
  runner.update(
      {project.job, view.output.empty() ? std::optional(view.layer) : std::nullopt, gesture});
}

std::optional<Value> Workspace::valueOf(std::string_view key) const {
  const Values& given = project.job.parameters;
  if (const auto found = given.find(key); found != given.end()) return found->second;
  const Parameter* parameter = findParameter(method().parameters, key);
  if (parameter == nullptr || parameter->fallback || !runner.result()) {
    return parameter != nullptr ? parameter->fallback : std::nullopt;
  }
  const Values& chosen = runner.result()->settings;
  const auto found = chosen.find(key);
  return found != chosen.end() ? std::optional(found->second) : std::nullopt;
}

int Workspace::realizations() const {
  return static_cast<int>(std::get<double>(valueOf("realizations").value_or(1.0)));
}

Geometry Workspace::geometry() const {
  try {
    return chooseGeometry(checkJob(project.job), data(),
                          image() != nullptr ? image()->geometry.size : usualFieldSize);
  } catch (const InputError&) {
    return runner.result() ? runner.result()->outputs.front().geometry : Geometry{};
  }
}

std::optional<Shown> Workspace::shown() const {
  const std::shared_ptr<const Result>& result = runner.result();
  const Output* output = result ? result->find(project.view.output) : nullptr;
  if (output == nullptr) return shownRealization();
  return Shown{result, output, std::min<size_t>(project.view.layer, output->layerCount() - 1)};
}

std::optional<Shown> Workspace::shownRealization() const {
  const std::shared_ptr<const Result>& result = runner.result();
  if (!result) return std::nullopt;
  const Output& main = result->outputs.front();
  const size_t wanted = project.view.output.empty() ? project.view.layer : 0;
  return Shown{result, &main, std::min(wanted, main.layerCount() - 1)};
}

const std::vector<Category>& Workspace::palette() const {
  static const std::vector<Category> none;
  if (image() == nullptr || valueOf("variable") == Value(std::string("continuous"))) return none;
  if (paletteSource_.get() != image()) {
    paletteSource_ = std::get<GridInput>(project.job.inputs.at("ti"));
    palette_ = paletteOf(*paletteSource_);
  }
  return palette_;
}

void Workspace::setImage(Grid image) {
  project.job.inputs["ti"] = std::make_shared<const Grid>(std::move(image));
}

void Workspace::editData(std::vector<Datum> edited) {
  recordGeometry(geometry(), project.job.parameters);
  project.job.inputs["data"] =
      std::make_shared<const PointSet>(PointSet{std::move(edited), data().name});
}

bool Workspace::hasExampleData() const {
  return &data() == &example_.points("data");
}

void Workspace::adoptImage(const GridInput& image) {
  Values& parameters = project.job.parameters;
  if (hasExampleData()) project.job.inputs.erase("data");
  Geometry grid = geometry();
  if (data().data.empty()) grid = image->geometry;
  if (grid.isVolume() != image->geometry.isVolume()) grid.size = image->geometry.size;
  recordGeometry(grid, parameters);
  // These were chosen for the old image, and may not even fit the new one.
  erase(parameters, {"template", "levels", "skip", "variable"});
  project.job.inputs["ti"] = image;
  project.view.slice = 0;
}

void Workspace::adoptData(const PointsInput& points) {
  Values& parameters = project.job.parameters;
  const bool keepsGrid = suits(geometry(), *points);
  Geometry grid = geometry();
  project.job.inputs["data"] = points;
  if (!keepsGrid) {
    erase(parameters, {"grid", "origin", "cell", "azimuth"});
    for (int i = 0; i < maxStructures; ++i) parameters.erase(structureKey("range", i));
    grid = geometry();
  }
  recordGeometry(grid, parameters);
  if (findParameter(method().parameters, "transform") == nullptr) return;
  // The old sills were in other units. The transform is set outright, so that it does not switch
  // when the user goes on to drag a sill.
  erase(parameters, {"mean", "nugget"});
  for (int i = 0; i < maxStructures; ++i) parameters.erase(structureKey("partialSill", i));
  const Summary summary = summarize(points->values());
  parameters["transform"] =
      std::string(summary.count >= 10 && summary.variance > 0 ? "normal-score" : "none");
}

void Workspace::adoptProject(Project opened) {
  project = std::move(opened);
  runner.request(project.job);
}

}  // namespace geoloom::app
