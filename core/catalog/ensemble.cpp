#include "catalog/ensemble.hpp"

#include "stats/ensemble.hpp"

namespace geoloom {
namespace {

std::vector<Parameter> summaryParameters() {
  return {
      {.signature = param::quantiles,
       .label = "Quantiles",
       .help = "The probabilities of the quantile maps.",
       .min = 0,
       .max = 1,
       .mostItems = 20,
       .group = summariesGroup,
       .stage = Stage::summary},
      {.signature = param::threshold,
       .label = "Threshold",
       .help = "The value for the exceedance map.",
       .group = summariesGroup,
       .stage = Stage::summary,
       .chosenFor = "ti data"},
      {.signature = param::diagnostics,
       .label = "Diagnostics",
       .help = "Measure each realization's histogram, variogram and moments.",
       .defaultValue = false,
       .group = summariesGroup,
       .stage = Stage::draw},
  };
}

Output probabilityMaps(const Output& realizations) {
  Output output{"probabilities", realizations.geometry, Layers::ofClasses(realizations.classes)};
  std::vector<float> values;
  for (const Category& category : realizations.classes) values.push_back(category.value);
  output.values = classProbabilities(realizations.values, output.geometry.cells(), values);
  return output;
}

Output quantileMaps(const Output& realizations, const Numbers& probabilities) {
  Output output{"quantiles", realizations.geometry, {AxisKind::quantile, {}}};
  for (const double p : probabilities) output.layers.add(concat('P', 100 * p));
  output.values = ensembleQuantiles(realizations.values, output.geometry.cells(), probabilities);
  return output;
}

}  // namespace

Parameter seedParameter(std::string help, std::string group) {
  return {.signature = param::seed,
          .label = "Seed",
          .help = std::move(help),
          .defaultValue = 1.0,
          .min = 0,
          .max = 4294967295,
          .group = std::move(group)};
}

std::vector<Parameter> ensembleParameters() {
  const std::vector<Parameter> own{
      inStage(Stage::draw,
              seedParameter("The same seed gives the same realizations everywhere.", "Ensemble")),
      {.signature = param::realizations,
       .label = "Realizations",
       .help = "How many equally likely outcomes to draw.",
       .defaultValue = 1.0,
       .min = 1,
       .max = 100'000,
       .group = "Ensemble",
       .sliderLow = 1,
       .sliderHigh = 100,
       .stage = Stage::draw},
      {.signature = param::first,
       .label = "First",
       .help =
           "The number, from 0, of the first realization, to split an ensemble over several runs.",
       .defaultValue = 0.0,
       .min = 0,
       .max = 1e9,
       .group = "Ensemble",
       .advanced = true,
       .stage = Stage::draw},
  };
  std::vector<Parameter> all = joined({own, summaryParameters()});
  for (Parameter& parameter : all) {
    parameter.family = ensembleFamily;
    parameter.inDemos = parameter.is(param::seed);
  }
  return all;
}

std::vector<OutputSpec> ensembleOutputs(bool withClasses) {
  std::vector<OutputSpec> outputs{
      {"realizations", "Realization", "One map or volume for each realization.",
       OutputKind::variable, "", OutputRole::perRealization},
      {"mean", "Mean", "The mean of the realizations in each cell (the E-type).",
       OutputKind::variable, "", OutputRole::summary},
      {"variance", "Variance", "Their population variance in each cell.", OutputKind::spread, "",
       OutputRole::summary}};
  if (withClasses) {
    outputs.push_back({"probabilities",
                       "Probability",
                       "For each class in rising order, the share of realizations that have it.",
                       OutputKind::probability,
                       "",
                       OutputRole::perClass,
                       {},
                       "its variable is not categorical"});
  }
  outputs.insert(
      outputs.end(),
      {{"quantiles", "Quantile",
        "For each probability, the value that this share of the realizations stays below.",
        OutputKind::variable, "quantiles", OutputRole::summary},
       {"exceedance", "Exceedance", "The share of the realizations that are above the threshold.",
        OutputKind::probability, "threshold", OutputRole::summary},
       {"histograms", "Histograms",
        "Each realization's share of cells by bin or class, and the share expected.",
        OutputKind::table, "diagnostics", OutputRole::perRealization},
       {"variograms", "Variograms",
        "Each realization's γ along two or three axes, and the model's or the image's.",
        OutputKind::table, "diagnostics", OutputRole::perRealization},
       {"moments", "Moments", "Each realization's mean and variance.", OutputKind::table,
        "diagnostics", OutputRole::perRealization}});
  return outputs;
}

std::vector<Output> summarizeEnsemble(const Output& realizations, const Values& settings) {
  const Geometry& geometry = realizations.geometry;
  Moments moments = ensembleMoments(realizations.values, geometry.cells());
  std::vector<Output> outputs;
  outputs.push_back({"mean", geometry, {}, std::move(moments.mean)});
  outputs.push_back({"variance", geometry, {}, std::move(moments.variance)});
  if (!realizations.classes.empty()) outputs.push_back(probabilityMaps(realizations));
  if (const auto probabilities = settings.get(param::quantiles))
    outputs.push_back(quantileMaps(realizations, *probabilities));
  if (const auto threshold = settings.get(param::threshold)) {
    outputs.push_back({"exceedance",
                       geometry,
                       {},
                       exceedance(realizations.values, geometry.cells(), *threshold)});
  }
  return outputs;
}

void addSummaries(Result& result) {
  const Output* realizations = result.find("realizations");
  if (realizations == nullptr || result.find("mean") != nullptr) return;
  for (Output& summary : summarizeEnsemble(*realizations, result.settings))
    result.outputs.push_back(std::move(summary));
}

Values withoutSummaries(const Method& method, Values parameters) {
  for (const Parameter& parameter : method.parameters) {
    if (method.simulates() && parameter.stage == Stage::summary)
      parameters.unset({parameter.signature.name});
  }
  return parameters;
}

}  // namespace geoloom
