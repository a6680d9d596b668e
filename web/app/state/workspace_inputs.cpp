// How a method that stands alone takes in the user's files, one input at a time.
#include <algorithm>

#include "app/state/workspace.hpp"
#include "catalog/attribute_stack.hpp"

namespace geoloom::app {
namespace {

/// Whether a new input can go with inputs that were made for this grid.
bool fitsGrid(const Input& input, const Geometry& grid) {
  if (const auto* points = std::get_if<PointsInput>(&input)) {
    const std::vector<Datum>& data = (*points)->data;
    const auto isInside = [&](const Datum& datum) {
      return grid.locate(datum.position).has_value();
    };
    return 2 * std::count_if(data.begin(), data.end(), isInside) > std::ssize(data);
  }
  const auto* single = std::get_if<GridInput>(&input);
  const Int3 size =
      (single != nullptr ? (*single)->geometry : std::get<LayersInput>(input)->geometry).size;
  return size.x == grid.size.x && size.y == grid.size.y;
}

}  // namespace

const InputSpec* Workspace::inputFor(bool isPoints) const {
  const auto suits = [&](const InputSpec& spec) {
    return (spec.kind == InputKind::points) == isPoints;
  };
  const std::vector<InputSpec>& inputs = method().inputs;
  if (const InputSpec* chosen = method().input(sheet); chosen != nullptr && suits(*chosen))
    return chosen;
  const auto first = std::find_if(inputs.begin(), inputs.end(), suits);
  return first != inputs.end() ? &*first : nullptr;
}

bool Workspace::hasOwnWork() const {
  for (const Job& step : stepsOf(project.job)) {
    for (const auto& [key, input] : step.inputs) {
      if (!step.links.contains(key) && !isFromExample(input)) return true;
    }
  }
  return false;
}

void Workspace::leaveExample() {
  Job& job = project.job;
  if (!hasOwnWork() && job.after.empty()) job = {job.method};
  std::erase_if(job.inputs, [&](const auto& input) { return isFromExample(input.second); });
  for (const char* key : {"grid", "origin", "cell", "use", "components", "slices", "class"})
    job.parameters.erase(key);
}

void Workspace::adoptInput(const std::string& key, Input input) {
  Job& job = project.job;
  const bool holdsOneSource = takesProbabilities(key) && key != "further";
  if (kindOfInput(key) == InputKind::layers && hasOwn(key) && !job.links.contains(key) &&
      !holdsOneSource)
    input = std::make_shared<const Output>(
        stackedAs(key, *job.layers(key), *std::get<LayersInput>(input)));
  if (key != "ti" && !hasOwnWork() && !fitsGrid(input, geometry())) leaveExample();
  removeInput(job, key);
  job.inputs[key] = input;
  for (Job& step : job.after) {
    if (step.inputs.contains(key) && isFromExample(step.inputs.at(key))) step.inputs[key] = input;
  }
  sheet = key;
}

}  // namespace geoloom::app
