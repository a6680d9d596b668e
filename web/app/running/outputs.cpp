#include "app/running/outputs.hpp"

#include <algorithm>

#include "catalog/ensemble.hpp"

namespace geoloom::app {

bool isOfOneRealization(const Method& method, std::string_view output) {
  const OutputSpec* spec = method.output(output);
  return output.empty() || (spec != nullptr && spec->role == OutputRole::perRealization);
}

std::optional<Shown> shownOf(const Method& method, const Runner& runner, const View& view) {
  const std::shared_ptr<const Result>& result = runner.result();
  const Output* output = result && runner.isOf(method.id) ? result->find(view.output) : nullptr;
  if (output == nullptr) return mainOf(method, runner, view);
  return Shown{result, output, std::min<size_t>(view.layer, output->layerCount() - 1)};
}

std::optional<Shown> mainOf(const Method& method, const Runner& runner, const View& view) {
  const std::shared_ptr<const Result>& result = runner.result();
  if (!result || !runner.isOf(method.id)) return std::nullopt;
  const Output& main = result->outputs.front();
  const size_t wanted = isOfOneRealization(method, view.output) ? view.layer : 0;
  return Shown{result, &main, std::min(wanted, main.layerCount() - 1)};
}

std::optional<Shown> shownOutput(const Workspace& workspace) {
  return shownOf(workspace.method(), workspace.runner, workspace.view());
}

std::optional<Shown> shownRealization(const Workspace& workspace) {
  return mainOf(workspace.method(), workspace.runner, workspace.view());
}

int realizationCount(const Workspace& workspace) {
  return static_cast<int>(workspace.valueOf(param::realizations).value_or(1));
}

std::optional<int> viewedRealization(const Workspace& workspace) {
  const View& view = workspace.view();
  return isOfOneRealization(workspace.method(), view.output) ? std::optional(view.layer)
                                                             : std::nullopt;
}

const OutputSpec& mainOutput(const Workspace& workspace) {
  const std::optional<Shown> main = shownRealization(workspace);
  return main ? *workspace.method().output(main->output->name) : workspace.method().firstMap();
}

const OutputSpec& viewedOutput(const Workspace& workspace) {
  const OutputSpec* chosen = workspace.method().output(workspace.view().output);
  return chosen != nullptr ? *chosen : mainOutput(workspace);
}

bool suits(const Workspace& workspace, const OutputSpec& output) {
  const Method& method = workspace.method();
  const Result* result = workspace.runner.result().get();
  if (output.kind == OutputKind::table) return false;
  // Beside the chosen class's map, it would show nothing new.
  if (output.role == OutputRole::perClass && method.takes(param::mappedClass)) return false;
  if (output.role == OutputRole::truth && method.input(output.needs) != nullptr)
    return !workspace.step().input(output.needs).empty();
  if (!isSummary(method, output))
    return method.simulates() || result == nullptr || result->find(output.name) != nullptr ||
           (workspace.runner.showsPreview() && result->tables.empty());
  // Without an image, only a result tells whether there are classes.
  if (workspace.image() == nullptr && result == nullptr) return true;
  const size_t classes =
      method.output(OutputRole::perClass) != nullptr ? workspace.palette().size() : 0;
  return output.role == OutputRole::perClass ? classes > 0
                                             : classes <= (output.needs.empty() ? 2 : 0);
}

bool offers(const Workspace& workspace, const OutputSpec& output) {
  return suits(workspace, output) &&
         (realizationCount(workspace) > 1 || !isSummary(workspace.method(), output));
}

void settleView(const Workspace& workspace) {
  const Method& method = workspace.method();
  View& view = workspace.view();
  const OutputSpec* output = method.output(view.output);
  if (output == nullptr || output == &mainOutput(workspace) ||
      (!offers(workspace, *output) && !workspace.runner.showsPreview()) ||
      (method.parameter(output->needs) != nullptr &&
       workspace.valueOf(output->needs).value_or(false) == Value(false)))
    view.output.clear();
  if (isOfOneRealization(method, view.output) && method.simulates())
    view.layer = std::min(view.layer, realizationCount(workspace) - 1);
}

std::string variableLabel(const Workspace& workspace) {
  for (const Role role : {Role::trainingImage, Role::data}) {
    const InputSpec* spec = workspace.method().input(role);
    if (spec == nullptr || !workspace.job().has(spec->key)) continue;
    const SharedDataset dataset = workspace.datasetOf(spec->key);
    const std::string label = dataset ? dataset->variables[workspace.variableOf(spec->key)].label()
                                      : std::visit([](const auto& data) { return data->name; },
                                                   workspace.job().inputs.at(spec->key));
    return label.empty() ? "Value" : label;
  }
  return "Value";
}

std::vector<Chart> chartsOf(const Job& job, const Shown& main, const std::string& variable) {
  const Method& method = findMethod(job.method);
  std::vector<Chart> charts;
  for (const ChartMaker& make : presentationOf(method).charts) {
    for (Chart& chart : make({method, job, main, variable})) charts.push_back(std::move(chart));
  }
  return charts;
}

}  // namespace geoloom::app
