#include "app/workspace.hpp"

#include <algorithm>
#include <utility>

#include "app/document/painting.hpp"
#include "app/running/outputs.hpp"
#include "base/error.hpp"

namespace geoloom::app {
namespace {

Geometry firstGridOf(const Job& job) {
  for (const InputSpec& spec : findMethod(job.method).inputs) {
    if (const Grid* grid = job.grid(spec.key)) return grid->geometry;
    if (const Output* layers = job.layers(spec.key)) return layers->geometry;
  }
  return {{100, 100, 1}};
}

/// Those of the likeliest class or of the truth, where the main map is not one of classes.
const std::vector<Category>& classesOf(const Method& method, const Result& result) {
  for (const OutputRole role : {OutputRole::likeliest, OutputRole::truth}) {
    const Output* output =
        method.output(role) != nullptr ? result.find(method.output(role)->name) : nullptr;
    if (output != nullptr) return output->classes;
  }
  return result.outputs.front().classes;
}

}  // namespace

Workspace::Workspace(Bridge& bridge, Document& shared, const std::string& tab)
    : name(tab),
      document(shared),
      runner(bridge, tab,
             [&shared](Fingerprint key, std::shared_ptr<const Result> result) {
               shared.keepResult(key, std::move(result));
             }),
      comparison(bridge, shared, tab),
      weights(bridge, tab),
      traces(bridge, tab),
      replay(bridge, tab) {}

const Resolved& Workspace::resolved() const {
  const Step& shown = step();
  if (resolvedAt_ == std::pair(document.revision(), shown.id)) return resolved_;
  Resolved fresh = document.resolve(shown);
  outdated_.push_back(std::move(resolved_.job.inputs));
  resolved_ = std::move(fresh);
  resolvedAt_ = {document.revision(), shown.id};
  geometry_.reset();
  modelFacts_.reset();
  return resolved_;
}

void Workspace::settleInput() {
  const InputSpec* shown = method().input(input);
  const bool isOtherMethod =
      std::exchange(settled_, {step().id, step().method}).second != step().method;
  const bool isTabbed = presentation().tabbedInputs;
  if (shown != nullptr && (isTabbed ? findOverlay(*this, input) != nullptr : !isOtherMethod))
    return;
  const std::vector<InputSpec>& inputs = method().inputs;
  const auto first = std::find_if(inputs.begin(), inputs.end(), [&](const InputSpec& each) {
    return !isTabbed || each.kind() != InputKind::points;
  });
  input = first != inputs.end() ? first->key : "";
  inputWasChosen = false;
}

void Workspace::settle() {
  settleInput();
  runner.keepTo(step().method);
  settleView(*this);
  replay.isOn = replay.isOn && presentation().recording != nullptr && view().output.empty() &&
                view().compare.empty();
  comparison.settle(*this);
}

void Workspace::update(bool gesture) {
  settle();
  outdated_.clear();
  traces.keepTo(job());
  replay.update(*this, gesture);
  runner.update({resolved(), viewedRealization(*this), gesture});
  // It takes its turn when the step's own method has had one, and only for what that has run.
  if (comparison.isOn() && runner.hasDrawOf(resolved()))
    comparison.runner.update({comparison.resolved(), viewedRealization(*this), gesture});
}

void Workspace::rest() {
  comparison.runner.yield();
  outdated_.clear();
  const auto& views = document.project().views;
  const bool hasStep = views.contains(name) && views.at(name).step != 0;
  if (runner.isRunning() && !(hasStep && runner.isWorthFinishing(resolved()))) runner.yield();
}

std::optional<Value> Workspace::valueOf(std::string_view key) const {
  const Values& given = job().parameters;
  if (const auto found = given.find(key); found != given.end()) return found->second;
  const Parameter* parameter = method().parameter(key);
  if (parameter == nullptr || parameter->defaultValue || !runner.result() ||
      !runner.isOf(step().method))
    return parameter != nullptr ? parameter->defaultValue : std::nullopt;
  const Values& chosen = runner.result()->settings;
  const auto found = chosen.find(key);
  return found != chosen.end() ? std::optional(found->second) : std::nullopt;
}

Geometry Workspace::geometry() const {
  const Job& present = job();
  try {
    if (!geometry_ && presentation().grid != nullptr)
      geometry_ = presentation().grid(present, checkJob(present));
  } catch (const InputError&) {  // The run says what is wrong.
  }
  if (geometry_) return *geometry_;
  return runner.result() ? runner.result()->outputs.front().geometry : firstGridOf(present);
}

SharedDataset Workspace::datasetOf(std::string_view key) const {
  const References& references = step().input(key);
  return references.empty() ? nullptr : document.project().dataset(references[0].dataset);
}

size_t Workspace::variableOf(std::string_view key) const {
  const References& references = step().input(key);
  return references.empty() ? 0 : references[0].variable.value_or(0);
}

const PointSet& Workspace::points(Role role) const {
  const InputSpec* spec = method().input(role);
  return job().points(spec != nullptr ? spec->key : "");
}

const InputSpec* Workspace::imageInput() const {
  const std::vector<InputSpec>& inputs = method().inputs;
  if (const InputSpec* shown = method().input(input); shown != nullptr && shown->isPainted())
    return shown;
  const auto first = std::find_if(inputs.begin(), inputs.end(),
                                  [](const InputSpec& each) { return each.isPainted(); });
  return first != inputs.end() ? &*first : nullptr;
}

const Grid* Workspace::image() const {
  const InputSpec* spec = imageInput();
  return spec != nullptr ? job().grid(spec->key) : nullptr;
}

std::pair<double, double> Workspace::imageRange() const {
  const auto& grid = std::get<GridInput>(job().inputs.at(imageInput()->key));
  if (imageSummary_.first.lock() != grid) imageSummary_ = {grid, summarize(grid->values)};
  return {imageSummary_.second.min, imageSummary_.second.max};
}

const std::vector<Category>& Workspace::palette() const {
  static const std::vector<Category> none;
  if (image() == nullptr) return runner.result() ? classesOf(method(), *runner.result()) : none;
  if (const auto isContinuous = presentation().isContinuous;
      isContinuous != nullptr && isContinuous(job()))
    return none;
  return document.resolver().classesOf(job().inputs.at(imageInput()->key));
}

const Workspace::ModelFacts& Workspace::modelFacts() const {
  const Job& present = job();
  const std::optional<ModelHooks>& model = presentation().model;
  if (!modelFacts_)
    modelFacts_ =
        model ? ModelFacts{model->canFit(present), model->usualSill(present, runner.result().get())}
              : ModelFacts{};
  return *modelFacts_;
}

}  // namespace geoloom::app
