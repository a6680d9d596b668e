#include "app/running/legend.hpp"

#include <algorithm>

#include "app/running/outputs.hpp"
#include "catalog/ensemble.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
ColourScale imageScale(const Workspace& workspace) {
  if (!workspace.palette().empty() || workspace.image() == nullptr) return {workspace.palette()};
  return scaleOfValues(workspace.image()->values,
                       workspace.imageInput()->role == Role::picture ? Ramp::grey : Ramp::viridis);
}

ColourScale resultScale(const Job& job, const Shown& shown) {
  const Output& output = *shown.output;
  if (!output.classes.empty()) return {output.classes};
  const Method& method = findMethod(job.method);
  const OutputSpec& spec = *method.output(output.name);
  if (spec.kind == OutputKind::probability) return {{}, 0, 1};
  if (spec.kind == OutputKind::spread)
    return scaleOfSpan(0, summarize(output.values).max, Ramp::magma);
  if (spec.kind == OutputKind::diagram) return diagramScale(spec.colours, shown.values());
  if (spec.kind == OutputKind::origins) {
    const Grid* image = job.grid(method.input(Role::trainingImage)->key);
    return {.image = image != nullptr ? image->geometry.size : Int3{1, 1, 1}};
  }
  const auto colours = presentationOf(method).colours;
  const std::optional<ColourScale> own =
      colours != nullptr ? colours(job, *shown.result) : std::nullopt;
  return own ? *own : scaleOfValues(shown.values());
}

std::string describeShown(const Job& job, const Shown& shown) {
  const Method& method = findMethod(job.method);
  const Output& output = *shown.output;
  const OutputSpec& spec = *method.output(output.name);
  const Values& settings = shown.result->settings;
  if (spec.role == OutputRole::perRealization) {
    const double first = job.parameters.get(param::first).value_or(0);
    return concat(
        &spec == &method.firstMap() ? "" : lowercase(spec.label) + " of ", "realization ",
        settings.get(param::first).value_or(first) - first + static_cast<double>(shown.layer + 1),
        " of ", job.parameters.get(param::realizations).value_or(1));
  }
  if (spec.role == OutputRole::perClass) return "probability of " + output.layers[shown.layer];
  if (spec.needs == param::threshold.name)
    return concat("probability above ", settings.get(param::threshold).value_or(NAN));
  const std::string name =
      output.layers.kind() == AxisKind::quantile
          ? output.layers[shown.layer]
          : concat(lowercase(spec.label),
                   output.layers.empty() ? "" : ", " + layerLabels(output)[shown.layer]);
  return spec.role == OutputRole::summary
             ? concat(name, " of ", settings.get(param::realizations).value_or(1), " realizations")
             : name;
}

namespace {

/// The mean absolute step between neighbours along x and y, which says what a glance would.
std::string describeRoughness(Int3 size, std::span<const float> values) {
  std::array<double, 2> sums{};
  std::array<double, 2> counts{};
  const int stride = 1 + static_cast<int>(volume(size) / 100'000);
  for (int i = 0; i < volume(size); i += stride) {
    const Int3 cell = cellAt(size, i);
    for (int axis = 0; axis < 2; ++axis) {
      if (cell[axis] + 1 == size[axis]) continue;
      const double step = std::abs(values[i + (axis == 0 ? 1 : size.x)] - values[i]);
      if (std::isnan(step)) continue;
      sums[axis] += step;
      ++counts[axis];
    }
  }
  const auto mean = [&](int axis) { return rounded(sums[axis] / std::max(counts[axis], 1.0), 2); };
  return concat("neighbours differ by ", mean(0), " along x and ", mean(1), " along y");
}

std::string describeMap(const Job& job, const Shown& shown) {
  const Output& output = *shown.output;
  const std::span<const float> values = shown.values();
  std::vector<std::string> facts;
  for (const Category& category : output.classes) {
    const auto count = std::count(values.begin(), values.end(), category.value);
    facts.push_back(
        concat(category.name, ' ',
               std::round(100.0 * static_cast<double>(count) / volume(output.geometry.size)), '%'));
  }
  if (facts.empty()) {
    const Summary summary = summarize(values);
    facts = {concat("from ", rounded(summary.min, 3), " to ", rounded(summary.max, 3)),
             "mean " + rounded(summary.mean, 3), describeRoughness(output.geometry.size, values)};
  }
  return concat(findMethod(job.method).title, ", ", describeShown(job, shown), " on ",
                sizeText(output.geometry.size), " cells: ", join(facts), ".");
}

}  // namespace

std::string describeResult(const Workspace& workspace) {
  std::string error = workspace.runner.errorOf(workspace.resolved());
  const std::optional<Shown> shown = shownOutput(workspace);
  if (!error.empty() || !shown) return error;
  std::vector<std::string> sentences{describeMap(workspace.job(), *shown)};
  const Comparison& other = workspace.comparison;
  if (const std::optional<Shown> beside =
          other.isOn() ? shownOf(other.method(), other.runner, workspace.view()) : std::nullopt)
    sentences.push_back("Beside it: " + describeMap(other.resolved().job, *beside));
  sentences.insert(sentences.end(), shown->result->warnings.begin(), shown->result->warnings.end());
  return join(sentences, " ");
}

}  // namespace geoloom::app
