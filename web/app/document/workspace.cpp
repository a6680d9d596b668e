#include "app/document/workspace.hpp"

#include "app/document/method_switch.hpp"
#include "app/document/sheets.hpp"
#include "app/document/steps.hpp"
#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/fields/model_choice.hpp"
#include "methods/invert/instruments.hpp"
#include "methods/patterns/pattern_run.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

std::vector<std::string> fittedNames() {
  std::vector<std::string> names;
  for (const Key key : fittedKeys()) names.emplace_back(key.name);
  return names;
}

Geometry firstGridOf(const Job& job) {
  for (const InputSpec& spec : findMethod(job.method).inputs) {
    if (const Grid* grid = job.grid(spec.key)) return grid->geometry;
    if (const Output* layers = job.layers(spec.key)) return layers->geometry;
  }
  return {{100, 100, 1}};
}

/// Those of the first map that has any, but for clusters.
const std::vector<Category>& classesOf(const Method& method, const Result& result) {
  for (const char* name : {"likeliest", "truth"}) {
    if (method.standsAlone() && result.find(name) != nullptr) return result.find(name)->classes;
  }
  return result.outputs.front().classes;
}

bool isSummary(const Method& method, const OutputSpec& output) {
  return method.takes("realizations") && !isOfOneRealization(output.name) &&
         output.name != "truth" && output.kind != OutputKind::diagram;
}

}  // namespace

bool isOfOneRealization(std::string_view output) {
  return output.empty() || output == "realizations" || output == "origins" || output == "fitness";
}

std::optional<Shown> shownOf(const Runner& runner, const View& view) {
  const std::shared_ptr<const Result>& result = runner.result();
  const Output* output = result ? result->find(view.output) : nullptr;
  if (output == nullptr) return mainOf(runner, view);
  return Shown{result, output, std::min<size_t>(view.layer, output->layerCount() - 1)};
}

std::optional<Shown> mainOf(const Runner& runner, const View& view) {
  const std::shared_ptr<const Result>& result = runner.result();
  if (!result) return std::nullopt;
  const Output& main = result->outputs.front();
  const size_t wanted = isOfOneRealization(view.output) ? view.layer : 0;
  return Shown{result, &main, std::min(wanted, main.layerCount() - 1)};
}

Workspace::Workspace(Bridge& bridge, const Method& method)
    : name(method.workspace),
      runner(bridge),
      rival(bridge),
      probe(bridge),
      history({}),
      traces(bridge, "trace"),
      replays(bridge, "replay") {
  project.job = exampleOf(method.id);
  history = History(project.job);
}

std::vector<const Method*> Workspace::methods() const {
  std::vector<const Method*> list;
  for (const Method& each : catalog()) {
    if (each.workspace == method().workspace) list.push_back(&each);
  }
  return list;
}

std::string Workspace::imageKey() const {
  const std::vector<InputSpec>& inputs = method().inputs;
  if (const InputSpec* chosen = method().input(sheet); chosen != nullptr && chosen->painted)
    return sheet;
  const auto first = std::find_if(inputs.begin(), inputs.end(),
                                  [](const InputSpec& each) { return each.painted; });
  return first != inputs.end() ? first->key : "ti";
}

void Workspace::followJob() {
  Job& job = project.job;
  if (method().standsAlone()) {
    if (settled_.method != job.method || method().input(sheet) == nullptr)
      sheet = method().inputs.front().key;
  } else if (method().input(sheet) == nullptr || findSheet(sheet) == nullptr) {
    sheet = "ti";
  }
  cutOverriddenLinks(job);
  shareChangedInputs(settled_, job);
  runner.keepTo(job.method);
  runner.feed(job);
  settled_ = job;
}

void Workspace::settle() {
  View& view = project.view;
  followJob();
  const OutputSpec* output = method().output(view.output);
  if (output == nullptr || output == &mainOutput() ||
      (!offers(*output) && !runner.showsPreview()) ||
      (method().takes(output->needs) && valueOf(output->needs).value_or(false) == Value(false)))
    view.output.clear();
  if (isOfOneRealization(view.output) && method().takes("realizations"))
    view.layer = std::min(view.layer, realizations() - 1);
  showsReplay =
      showsReplay && method().takes("replay") && view.output.empty() && view.compare.empty();

  settleRival();
}

void Workspace::settleRival() {
  View& view = project.view;
  const std::vector<const Method*> others = methods();
  const auto isRival = [&](const Method* each) {
    return each->id == view.compare && each != &method();
  };
  if (std::none_of(others.begin(), others.end(), isRival)) view.compare.clear();
  rival.keepTo(view.compare);
  if (rivalJob_.method == view.compare && rivalSource_ == project.job &&
      rivalSource_.inputs == project.job.inputs)
    return;
  rivalSource_ = project.job;
  if (view.compare.empty()) {
    rivalJob_ = {};
    return;
  }
  Job source{project.job.method, project.job.parameters, project.job.inputs};
  if (method().takes("origin")) recordGeometry(geometry(), source.parameters);
  rivalJob_ = carriedOver(source, findMethod(view.compare), project.spare);
  if (!method().takes("origin") && findMethod(view.compare).takes("origin"))
    recordGeometry(geometry(), rivalJob_.parameters);
}

void Workspace::updateReplay(bool gesture) {
  replays.keepTo(showsReplay ? project.job : Job{});
  const bool isDue = showsReplay && runner.isCurrent(project.job) && (replay || !gesture);
  const std::shared_ptr<const Result> run =
      isDue ? replays.ask(project.job, project.view.layer) : nullptr;
  if (!run) replay.reset();
  if (run && (!replay || replay->run() != run)) {
    replay.emplace(run, image()->geometry.size, method().takes("neighbours"));
    replay->play();
  }
}

void Workspace::update(bool gesture) {
  settle();
  if (!gesture) history.commit(project.job);
  traces.keepTo(project.job);
  updateReplay(gesture);
  runner.update({project.job, viewedRealization(), gesture});
  // It takes its turn when the job's own method has had one, and only for what that has run.
  if (rivalJob() == nullptr || runner.resultJob() != project.job) return;
  rival.update({rivalJob_, viewedRealization(), gesture});
}

std::optional<Value> Workspace::valueOf(std::string_view key) const {
  const Values& given = project.job.parameters;
  if (const auto found = given.find(key); found != given.end()) return found->second;
  const Parameter* parameter = findParameter(method().parameters, key);
  if (parameter == nullptr || parameter->defaultValue || !runner.result()) {
    return parameter != nullptr ? parameter->defaultValue : std::nullopt;
  }
  const Values& chosen = runner.result()->settings;
  const auto found = chosen.find(key);
  return found != chosen.end() ? std::optional(found->second) : std::nullopt;
}

int Workspace::realizations() const {
  return static_cast<int>(std::get<double>(valueOf("realizations").value_or(1.0)));
}

Geometry Workspace::geometry() const {
  if (const Output* attributes = project.job.layers("attributes")) return attributes->geometry;
  if (method().standsAlone() && (!method().takes("origin") || instrumentsOf(method()) != nullptr))
    return runner.result() ? runner.result()->outputs.front().geometry : firstGridOf(project.job);
  try {
    const Arguments arguments = checkJob(project.job);
    if (image() != nullptr && method().takes("rotation"))
      return patternGeometry(project.job, arguments);
    return chooseGeometry(arguments, data(),
                          image() != nullptr ? image()->geometry : usualFieldGrid);
  } catch (const InputError&) {
    return runner.result() ? runner.result()->outputs.front().geometry : Geometry{};
  }
}

const std::vector<Category>& Workspace::palette() const {
  static const std::vector<Category> none;
  if (image() == nullptr) return runner.result() ? classesOf(method(), *runner.result()) : none;
  if (valueOf("variable") == Value(std::string("continuous"))) return none;
  studyImage();
  return palette_;
}

void Workspace::studyImage() const {
  if (paletteSource_.get() == image()) return;
  paletteSource_ = std::get<GridInput>(project.job.inputs.at(imageKey()));
  palette_ = paletteOf(*paletteSource_);
  imageSummary_ = summarize(paletteSource_->values);
}

const Summary& Workspace::imageSummary() const {
  studyImage();
  return imageSummary_;
}

const Summary& Workspace::dataSummary() const {
  const auto found = project.job.inputs.find(pointsKey());
  const PointsInput source =
      found != project.job.inputs.end() ? std::get<PointsInput>(found->second) : nullptr;
  if (std::exchange(summarySource_, source) != source) summary_ = summarize(data().values());
  return summary_;
}

std::optional<int> Workspace::viewedRealization() const {
  return isOfOneRealization(project.view.output) ? std::optional(project.view.layer) : std::nullopt;
}

const OutputSpec& Workspace::mainOutput() const {
  const std::vector<OutputSpec>& outputs = method().outputs;
  if (runner.result()) return *method().output(runner.result()->outputs.front().name);
  return *std::find_if(outputs.begin(), outputs.end(),
                       [](const OutputSpec& each) { return each.kind != OutputKind::table; });
}

bool Workspace::suits(const OutputSpec& output) const {
  if (output.kind == OutputKind::table) return false;
  // Beside the chosen class's map, it would show nothing new.
  if (output.name == "probabilities" && method().output("probability") != nullptr) return false;
  if (output.needs == "truth")
    return project.job.inputs.contains("truth") || project.job.links.contains("truth");
  if (!isSummary(method(), output))
    return method().takes("realizations") || !runner.result() ||
           runner.result()->find(output.name) != nullptr ||
           (runner.showsPreview() && runner.result()->tables.empty());
  // Without an image, only a result tells whether there are classes.
  if (image() == nullptr && !runner.result()) return true;
  const size_t classes = method().output("probabilities") != nullptr ? palette().size() : 0;
  return output.name == "probabilities" ? classes > 0 : classes <= (output.needs.empty() ? 2 : 0);
}

bool Workspace::offers(const OutputSpec& output) const {
  return suits(output) && (realizations() > 1 || !isSummary(method(), output));
}

void Workspace::pinModel() {
  const std::shared_ptr<const Result>& result = runner.result();
  if (!result || !result->statistics.contains("fitted") || project.job.parameters.contains("range"))
    return;
  std::vector<std::string> keys = fittedNames();
  if (simulatesScores(method()) && valueOf("transform") == Value(std::string("auto")))
    project.job.parameters["transform"] = result->settings.at("transform");
  for (const std::string& key : keys) {
    if (result->settings.contains(key))
      project.job.parameters.emplace(key, result->settings.at(key));
  }
}

void Workspace::setWeights(const std::string& key, const Value& value) {
  const std::array<std::string, 3> taus{"primaryTau", "tau", "furtherTaus"};
  Values& given = project.job.parameters;
  if (key != "tauFrom" && std::count(taus.begin(), taus.end(), key) == 0) return;
  const bool types = key != "tauFrom" || value == Value(std::string("typed"));
  for (const std::string& tau : taus) {
    const std::optional<Value> inEffect = valueOf(tau);
    if (types && inEffect) given.emplace(tau, *inEffect);
    if (!types) given.erase(tau);
  }
  given.erase("tauFrom");
}

void Workspace::set(const std::string& key, Value value) {
  if (const std::vector<std::string> keys = fittedNames();
      std::count(keys.begin(), keys.end(), key) > 0)
    pinModel();
  setWeights(key, value);
  project.job.parameters[key] = std::move(value);
  const Arguments arguments = checkJob(project.job);
  for (const Parameter& parameter : method().parameters) {
    if (!arguments.isRelevant(parameter))
      project.job.parameters.erase(std::string(parameter.key()));
  }
}

bool Workspace::canRefit() const {
  const bool enough =
      (dataSummary().count >= leastForFit && dataSummary().variance > 0) || image() != nullptr;
  const std::vector<std::string> keys = fittedNames();
  return enough && std::any_of(keys.begin(), keys.end(), [&](const std::string& key) {
           return project.job.parameters.contains(key);
         });
}

void Workspace::refit() {
  for (const std::string& key : fittedNames()) project.job.parameters.erase(key);
}

void Workspace::pinGrid(const Geometry& grid) {
  if (method().takes("origin") && instrumentsOf(method()) == nullptr)
    recordGeometry(grid, project.job.parameters);
}

void Workspace::setImage(Grid image) {
  project.job.inputs[imageKey()] = std::make_shared<const Grid>(std::move(image));
}

void Workspace::editData(PointSet edited) {
  pinGrid(geometry());
  if (edited.data.size() < 2) project.job.parameters.erase("transform");
  project.job.inputs[pointsKey()] = std::make_shared<const PointSet>(std::move(edited));
}

}  // namespace geoloom::app
