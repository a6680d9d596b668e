// How a method that stands alone takes in the user's files, one input at a time.
#include <algorithm>

#include "app/document/workspace.hpp"
#include "methods/common/attributes.hpp"
#include "methods/invert/instruments.hpp"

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

const InputSpec* Workspace::inputFor(const Input& data) const {
  const auto* points = std::get_if<PointsInput>(&data);
  const auto suits = [&](const InputSpec& spec) {
    return (spec.kind == InputKind::points) == (points != nullptr);
  };
  const std::vector<InputSpec>& inputs = method().inputs;
  if (const InputSpec* chosen = method().input(sheet); chosen != nullptr && suits(*chosen))
    return chosen;
  if (const InputSpec* instruments = instrumentsOf(method());
      instruments != nullptr && points != nullptr) {
    // Only a table of measurements has several columns of numbers.
    return (*points)->attributes.empty() || !inputs.back().allColumns ? instruments
                                                                      : &inputs.back();
  }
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
  // An inversion cannot do without geology, and the example's image suits any grid.
  auto image = instrumentsOf(method()) != nullptr ? job.inputs.extract("ti") : Inputs::node_type();
  if (!hasOwnWork() && job.after.empty()) job = {job.method};
  std::erase_if(job.inputs, [&](const auto& input) { return isFromExample(input.second); });
  job.inputs.insert(std::move(image));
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
  if (!method().input(key)->markers.empty())
    input = std::make_shared<const PointSet>(standardInstruments(*std::get<PointsInput>(input)));
  // Measurements have nothing to do with the example's truth.
  if (key == "times" || key == "history" ||
      (key != "ti" && !hasOwnWork() && !fitsGrid(input, geometry())))
    leaveExample();
  removeInput(job, key);
  job.inputs[key] = input;
  for (Job& step : job.after) {
    if (step.inputs.contains(key) && isFromExample(step.inputs.at(key))) step.inputs[key] = input;
  }
  // These were in the old picture's values.
  if (method().takes("pores"))
    std::erase_if(job.parameters, [](const auto& each) {
      return each.first == "threshold" || each.first == "pores";
    });
  if (key == "truth") placeInstruments();
  sheet = key;
}

}  // namespace geoloom::app
