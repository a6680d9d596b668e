#include "app/state/legend.hpp"

#include <algorithm>

#include "base/ticks.hpp"
#include "catalog/covariance_parameters.hpp"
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

ColourScale variableScale(const Workspace& workspace, const Shown& shown) {
  const Result& result = *shown.result;
  if (usedNormalScores(result) && !workspace.data().data.empty()) {
    std::vector<double> data = workspace.data().values();
    std::sort(data.begin(), data.end());
    // A few outliers would leave the rest of a skewed variable in one colour.
    const size_t spare = data.size() / 40;
    return roundScale(data[spare], data[data.size() - 1 - spare]);
  }
  if (const auto model = modelOf(workspace.method(), result)) {
    const double mean = std::get<double>(result.settings.at("mean"));
    // Similar sills share one scale, so that dragging the sill shows in the map.
    const double spread = roundStep(2.6 * std::sqrt(model->sill()) / 1.5) * 1.5;
    return roundScale(mean - spread, mean + spread);
  }
  const Summary summary = workspace.image() != nullptr ? summarize(workspace.image()->values)
                                                       : summarize(shown.values());
  return roundScale(summary.min, summary.max);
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

ColourScale imageScale(const Workspace& workspace) {
  if (!workspace.palette().empty() || workspace.image() == nullptr) return {workspace.palette()};
  const Summary summary = summarize(workspace.image()->values);
  return roundScale(summary.min, summary.max);
}

ColourScale resultScale(const Workspace& workspace, const Shown& shown) {
  const Output& output = *shown.output;
  if (!output.classes.empty()) return {output.classes};
  if (output.name == "probabilities") return {{}, 0, 1};
  if (output.name == "variance") return roundScale(0, summarize(output.values).max, Ramp::magma);
  return variableScale(workspace, shown);
}

std::string describeResult(const Workspace& workspace) {
  std::string error = workspace.runner.errorOf(workspace.project.job);
  const std::optional<Shown> shown = workspace.shown();
  if (!error.empty() || !shown) return error;
  const Output& output = *shown->output;
  const std::span<const float> values = shown->values();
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
             "mean " + rounded(summary.mean, 3)};
  }
  const std::string what =
      &output == &shown->result->outputs.front()
          ? concat("realization ", shown->layer + 1, " of ", workspace.realizations())
          : output.name;
  return concat(workspace.method().title, ", ", what, " on ", sizeText(output.geometry.size),
                " cells: ", join(facts), ".");
}

}  // namespace geoloom::app
