#include "app/state/workspace.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/grid_parameters.hpp"
#include "model/classes.hpp"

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
  if (view.output == method().outputs.front().name || !offers(view.output)) view.output.clear();
  if (view.output.empty()) view.layer = std::min(view.layer, realizations() - 1);
  if (!gesture) history.commit(project.job);
  runner.update({project.job, viewedRealization(), gesture});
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
                          image() != nullptr ? image()->geometry : usualFieldGrid);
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

const Summary& Workspace::dataSummary() const {
  const auto found = project.job.inputs.find("data");
  const PointsInput source =
      found != project.job.inputs.end() ? std::get<PointsInput>(found->second) : nullptr;
  if (std::exchange(summarySource_, source) != source) summary_ = summarize(data().values());
  return summary_;
}

std::optional<int> Workspace::viewedRealization() const {
  return project.view.output.empty() ? std::optional(project.view.layer) : std::nullopt;
}

bool Workspace::offers(std::string_view output) const {
  const std::vector<OutputSpec>& outputs = method().outputs;
  if (output == outputs.front().name) return true;
  const bool known = std::any_of(outputs.begin(), outputs.end(),
                                 [&](const OutputSpec& spec) { return spec.name == output; });
  return known && realizations() > 1 &&
         (output == "probabilities" ? !palette().empty() : palette().size() <= 2);
}

void Workspace::set(const std::string& key, Value value) {
  project.job.parameters[key] = std::move(value);
  const Arguments arguments = checkJob(project.job);
  for (const Parameter& parameter : method().parameters) {
    if (!arguments.isRelevant(parameter)) project.job.parameters.erase(parameter.key);
  }
}

void Workspace::setImage(Grid image) {
  project.job.inputs["ti"] = std::make_shared<const Grid>(std::move(image));
}

void Workspace::editData(std::vector<Datum> edited) {
  recordGeometry(geometry(), project.job.parameters);
  if (edited.size() < 2) project.job.parameters.erase("transform");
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
  // A grid that was made to cover real data keeps its plan, but a few wells follow the image.
  const bool changesKind = grid.isVolume() != image->geometry.isVolume();
  if (data().data.empty() || (changesKind && data().data.size() < 10))
    grid = startingGrid(image->geometry);
  if (changesKind) grid.size.z = startingGrid(image->geometry).size.z;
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
  const Summary& summary = dataSummary();
  parameters["transform"] =
      std::string(summary.count >= 10 && summary.variance > 0 ? "normal-score" : "none");
}

void Workspace::adoptProject(Project opened) {
  project = std::move(opened);
  runner.request(project.job);
}

}  // namespace geoloom::app
