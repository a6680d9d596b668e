#include "app/running/legend.hpp"

#include <algorithm>

#include "app/document/method_switch.hpp"
#include "base/ticks.hpp"
#include "catalog/covariance_parameters.hpp"
#include "io/text/numbers.hpp"
#include "methods/common/attributes.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

/// Widened to round numbers, so that small changes leave the scale as it is.
ColourScale roundScale(double low, double high, Ramp ramp = Ramp::viridis) {
  if (!(high > low))
    return {{},
            std::isnan(low) ? 0 : low,
            std::isnan(low) ? 1 : low + std::max(1.0, std::abs(low)),
            ramp};
  const double step = roundStep((high - low) / 20);
  return {{}, std::floor(low / step + 1e-4) * step, std::ceil(high / step - 1e-4) * step, ramp};
}

ColourScale scaleOfData(std::vector<double> data) {
  std::sort(data.begin(), data.end());
  // A few outliers would leave the rest of a skewed variable in one colour.
  const size_t spare = data.size() / 40;
  return roundScale(data[spare], data[data.size() - 1 - spare]);
}

ColourScale scaleOfNormal(double mean, double variance) {
  // Similar sills share one scale, so that dragging the sill shows in the map.
  const double spread = roundStep(2.6 * std::sqrt(variance) / 1.5) * 1.5;
  return roundScale(mean - spread, mean + spread);
}

ColourScale variableScale(const Job& job, const Shown& shown) {
  const Result& result = *shown.result;
  const Method& method = findMethod(job.method);
  if (method.standsAlone() || (!method.takes("realizations") && method.workspace == "Patterns"))
    return scaleOfValues(shown.values());
  const auto source = result.settings.find("source");
  const bool hasSource = source != result.settings.end();
  const Grid* image =
      hasSource && source->second == Value(std::string("data")) ? nullptr : job.grid("ti");
  if (image != nullptr && (!hasSource || usedNormalScores(result)))
    return scaleOfValues(image->values);
  if (image != nullptr) {
    const Summary summary = summarize(image->values);
    return scaleOfNormal(summary.mean, summary.variance);
  }
  const std::optional<CovarianceModel> model = modelOf(method, result);
  if (model && simulatesScores(method) && !usedNormalScores(result))
    return scaleOfNormal(std::get<double>(result.settings.at("mean")), model->sill());
  const PointSet& data = job.points("data");
  return data.data.size() > 1 ? scaleOfData(data.values()) : scaleOfValues(shown.values());
}

}  // namespace

std::optional<CovarianceModel> modelOf(const Method& method, const Result& result) {
  if (!result.settings.contains("nugget")) return std::nullopt;
  Values unused;
  return chooseCovariance(Arguments(method.parameters, result.settings, method.id), {}, unused);
}

bool usedNormalScores(const Result& result) {
  const auto found = result.settings.find("transform");
  return found != result.settings.end() && found->second == Value(std::string("normal-score"));
}

ColourScale scaleOfValues(std::span<const float> values, Ramp ramp) {
  const Summary summary = summarize(values);
  return roundScale(summary.min, summary.max, ramp);
}

ColourScale imageScale(const Workspace& workspace) {
  if (!workspace.palette().empty() || workspace.image() == nullptr) return {workspace.palette()};
  return scaleOfValues(workspace.image()->values,
                       workspace.method().takes("pores") ? Ramp::grey : Ramp::viridis);
}

ColourScale diagramScale(const Shown& shown) {
  if (shown.output->name.starts_with("cumulant")) {
    // The peak at lag 0 would leave the rest white.
    const Summary summary = summarize(shown.values());
    const double reach =
        roundScale(0, std::min(4 * summary.rootMeanSquare(), std::max(summary.max, -summary.min)))
            .high;
    return {{}, -reach, reach, Ramp::diverging};
  }
  if (shown.output->name.ends_with("phase")) return {{}, -180, 180, Ramp::magma};
  if (shown.output->name != "map") return scaleOfValues(shown.values(), Ramp::magma);
  // The few pairs at a variogram map's rim scatter far above the sill.
  const Summary summary = summarize(shown.values());
  return roundScale(0, std::min(summary.max, 1.6 * summary.mean), Ramp::magma);
}

ColourScale resultScale(const Job& job, const Shown& shown) {
  const Output& output = *shown.output;
  if (!output.classes.empty()) return {output.classes};
  switch (findMethod(job.method).output(output.name)->kind) {
    case OutputKind::probability: return {{}, 0, 1};
    case OutputKind::spread: return roundScale(0, summarize(output.values).max, Ramp::magma);
    case OutputKind::diagram: return diagramScale(shown);
    case OutputKind::origins:
      return {.image = job.grid("ti") != nullptr ? job.grid("ti")->geometry.size : Int3{1, 1, 1}};
    default: return variableScale(job, shown);
  }
}

std::string describeShown(const Job& job, const Shown& shown) {
  const Output& output = *shown.output;
  const Values& settings = shown.result->settings;
  if (isOfOneRealization(output.name)) {
    const auto count = job.parameters.find("realizations");
    const auto first = job.parameters.find("first");
    const double before =
        settings.contains("first")
            ? std::get<double>(settings.at("first")) -
                  (first != job.parameters.end() ? std::get<double>(first->second) : 0)
            : 0;
    return concat(output.name == "realizations" ? "" : output.name + " of ", "realization ",
                  before + shown.layer + 1, " of ",
                  count != job.parameters.end() ? valueText(count->second) : "1");
  }
  if (output.name == "probabilities") return "probability of " + output.layers[shown.layer];
  if (output.name == "exceedance")
    return "probability above " + valueText(settings.at("threshold"));
  const OutputSpec& spec = *findMethod(job.method).output(output.name);
  const std::string name =
      output.name == "quantiles"
          ? output.layers[shown.layer]
          : concat(lowercase(spec.label),
                   output.layers.empty() ? "" : ", " + layerLabels(output)[shown.layer]);
  return settings.contains("realizations") && output.name != "truth" &&
                 spec.kind != OutputKind::diagram
             ? concat(name, " of ", valueText(settings.at("realizations")), " realizations")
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
  std::string error = workspace.runner.errorOf(workspace.project.job);
  const std::optional<Shown> shown = workspace.shown();
  if (!error.empty() || !shown) return error;
  std::vector<std::string> sentences{describeMap(workspace.project.job, *shown)};
  if (const std::optional<Shown> rival = shownOf(workspace.rival, workspace.project.view);
      rival && workspace.rivalJob() != nullptr)
    sentences.push_back("Beside it: " + describeMap(*workspace.rivalJob(), *rival));
  sentences.insert(sentences.end(), shown->result->warnings.begin(), shown->result->warnings.end());
  return join(sentences, " ");
}

}  // namespace geoloom::app
