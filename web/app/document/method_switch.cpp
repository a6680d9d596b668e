#include "app/document/method_switch.hpp"

#include <algorithm>
#include <utility>

#include "app/document/examples.hpp"
#include "app/document/settings.hpp"
#include "app/running/outputs.hpp"
#include "base/text.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/ensemble.hpp"
#include "project/binding.hpp"
#include "project/excerpt.hpp"

namespace geoloom::app {
namespace {

/// Kept beside a model: the variance of what it described when its sills were last in use.
constexpr const char* sillsOf = "sillsOf";
/// An estimate from fewer points shows too little of a method.
constexpr size_t leastTellingData = 10;

std::vector<Key> sillKeys() {
  std::vector<Key> keys{param::nugget};
  for (const param::StructureKeys& structure : param::structures)
    keys.push_back(structure.partialSill);
  return keys;
}

/// Empty unless its method has a model, and a sill is set.
std::optional<double> modelledVariance(Document& document, const Step& step) {
  const std::optional<ModelHooks>& model = presentationOf(findMethod(step.method)).model;
  const std::vector<Key> keys = sillKeys();
  if (!model || std::none_of(keys.begin(), keys.end(),
                             [&](Key key) { return step.settings.contains(key.name); }))
    return std::nullopt;
  return model->variance(document.resolve(step).job);
}

void rescaleSills(Document& document, Step& step) {
  const std::optional<double> variance = modelledVariance(document, step);
  if (!variance || !step.kept.contains(covarianceFamily)) return;
  const auto kept = step.kept[covarianceFamily].extract(sillsOf);
  if (step.kept[covarianceFamily].empty()) step.kept.erase(covarianceFamily);
  const double* before = kept.empty() ? nullptr : std::get_if<double>(&kept.mapped().value);
  if (before == nullptr || !(*before > 0) || *before == *variance) return;
  for (const Key key : sillKeys()) {
    if (const auto found = step.settings.find(key.name); found != step.settings.end())
      found->second.value =
          std::min(1e30, toDigits(*variance / *before * std::get<double>(found->second.value), 4));
  }
}

/// Whether a step has too little to show what its method does.
bool lacksInputs(Document& document, const Step& step) {
  const Method& method = findMethod(step.method);
  const Job job = document.resolve(step).job;
  const InputSpec* data = method.input(Role::data);
  const bool hasFewPoints = data != nullptr && job.points(data->key).data.size() < leastTellingData;
  const bool hasOnlyPoints = job.inputs.size() <= (data != nullptr && job.has(data->key) ? 1 : 0);
  return std::any_of(method.inputs.begin(), method.inputs.end(),
                     [&](const InputSpec& each) {
                       return each.required && step.input(each.key).empty();
                     }) ||
         (!method.simulates() && hasFewPoints && (hasOnlyPoints || data->required)) ||
         (job.inputs.empty() && !presentationOf(method).model);
}

bool leadsToExample(Workspace& workspace, const Step& switched) {
  const Project& project = workspace.document.project();
  const Ids chain = project.chainOf(switched.id);
  if (hasOwnData(project, chain) || !workspace.view().compare.empty() ||
      project.upstreamOf(switched.id) != chain)
    return false;
  return isUntouchedExample(project, chain) ||
         !presentationOf(findMethod(switched.method)).tabbedInputs ||
         (chain.size() == 1 && lacksInputs(workspace.document, switched));
}

/// What the user set in one example waits, under its method's id, for a return to that example.
void goToExample(Workspace& workspace, const Method& method) {
  const Step old = workspace.step();
  const Id id = workspace.document.addExample(method);
  Step& step = *workspace.document.edit().step(id);
  step.kept = old.kept;
  step.kept[old.method].insert(old.settings.begin(), old.settings.end());
  for (auto& [shelf, settings] : step.kept)
    std::erase_if(settings,
                  [](const auto& each) { return each.second.source != Setting::Source::user; });
  for (const auto& [key, setting] : std::exchange(step.kept[method.id], {})) {
    const Parameter* parameter = method.parameter(key);
    if (parameter == nullptr || !accepts(*parameter, setting.value)) continue;
    step.settings[key] = {checkedValue(*parameter, setting.value), setting.source, setting.classes};
    step.isExample = false;
  }
  std::erase_if(step.kept, [](const auto& each) { return each.second.empty(); });
  workspace.view().step = id;
}

/// Later steps take the output of the new method that suits them.
void retargetLinks(Project& project, Id source, const Method& method) {
  for (Step& step : project.steps) {
    for (auto& [key, references] : step.inputs) {
      const OutputSpec* usual = method.usualOutputFor(*findInput(key));
      for (Reference& each : references) {
        if (each.step == source && method.output(each.output) == nullptr && usual != nullptr)
          each = {0, source, usual->name};
      }
    }
  }
}

/// Puts the realization that was on show among the sources to choose from.
void lendForAnalysis(Workspace& workspace, const Shown& shown, const InputSpec& spec) {
  Grid realization = layerOf(*shown.output, shown.layer);
  realization.name.clear();
  const References lent =
      addInput(workspace.document.edit(), spec,
               std::make_shared<const Grid>(std::move(realization)), {Origin::Kind::result});
  Step& step = *workspace.document.edit().step(workspace.step().id);
  step.inputs[spec.key] = lent;
  suggestSettings(workspace.document, step);
}

}  // namespace

Step inMethod(Document& document, Step step, const Method& method) {
  if (const std::optional<double> variance = modelledVariance(document, step))
    step.kept[covarianceFamily][sillsOf] = {*variance};
  // A realization that was only lent for analysis is nobody's work.
  step.dropReferences([&](const std::string&, const Reference& each) {
    return each.dataset != 0 &&
           document.project().dataset(each.dataset)->origin.kind == Origin::Kind::result;
  });
  const bool drew = findMethod(step.method).takes(param::realizations);
  changeMethod(step, method);
  step.isExample = false;
  if (method.takes(param::realizations) && !drew)
    step.settings.emplace(
        param::realizations.name,
        Setting{presentationOf(method).usualRealizations, Setting::Source::example});
  suggestSettings(document, step);
  rescaleSills(document, step);
  return step;
}

void switchMethod(Workspace& workspace, const Method& method) {
  Document& document = workspace.document;
  const Method& old = workspace.method();
  const std::optional<Shown> shown =
      old.simulates() && workspace.runner.hasDrawOf(workspace.resolved())
          ? shownRealization(workspace)
          : std::nullopt;
  Step switched = inMethod(document, workspace.step(), method);
  if (leadsToExample(workspace, switched)) {
    goToExample(workspace, method);
  } else {
    const Id id = switched.id;
    switched.note.clear();
    document.edit(id) = std::move(switched);
    retargetLinks(document.edit(), id, method);
    lendImage(document, id);
    layOutInstruments(document, id);
  }
  if (const InputSpec* analysed = method.input(Role::realization); shown && analysed != nullptr)
    lendForAnalysis(workspace, *shown, *analysed);
  View& view = workspace.view();
  if (view.compare == method.id) view.compare = old.id;
  // The same class or quantile stays on show.
  if (isOfOneRealization(old, view.output) || method.output(view.output) == nullptr) view.layer = 0;
  workspace.settle();
}

}  // namespace geoloom::app
