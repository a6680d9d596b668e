#include "methods/common/ensemble.hpp"

#include <utility>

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
       .stage = Stage::summary},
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
  return joined({own, summaryParameters()});
}

std::vector<OutputSpec> ensembleOutputs(bool withClasses) {
  std::vector<OutputSpec> outputs{
      {"realizations", "Realization", "One map or volume for each realization."},
      {"mean", "Mean", "The mean of the realizations in each cell (the E-type)."},
      {"variance", "Variance", "Their population variance in each cell.", OutputKind::spread}};
  if (withClasses) {
    outputs.push_back({"probabilities", "Probability",
                       "For each class in rising order, the share of realizations that have it.",
                       OutputKind::probability});
  }
  outputs.insert(
      outputs.end(),
      {{"quantiles", "Quantile",
        "For each probability, the value that this share of the realizations stays below.",
        OutputKind::variable, "quantiles"},
       {"exceedance", "Exceedance", "The share of the realizations that are above the threshold.",
        OutputKind::probability, "threshold"},
       {"histograms", "Histograms",
        "Each realization's share of cells by bin or class, and the share expected.",
        OutputKind::table, "diagnostics"},
       {"variograms", "Variograms",
        "Each realization's γ along two or three axes, and the model's or the image's.",
        OutputKind::table, "diagnostics"},
       {"moments", "Moments", "Each realization's mean and variance.", OutputKind::table,
        "diagnostics"}});
  return outputs;
}

Output simulateEnsemble(const Geometry& geometry, std::vector<Category> classes,
                        const Arguments& arguments, const Runtime& runtime,
                        const Realize& realize) {
  const int count = arguments.integer(param::realizations);
  const int first = arguments.integer(param::first);
  const Random seed(arguments.seed());
  Output output{"realizations",
                geometry,
                {AxisKind::realization, {}},
                std::vector<float>(count * geometry.cells()),
                std::move(classes)};
  for (int k = 0; k < count; ++k) output.layers.add(concat("realization_", first + k));
  runtime.context.parallelFor(count, [&](int k) {
    const std::span<float> values =
        std::span(output.values).subspan(k * geometry.cells(), geometry.cells());
    const auto glimpse = [&] {
      runtime.offerPreview([&] {
        return Result{{{output.name,
                        geometry,
                        {AxisKind::realization, {output.layers[k]}},
                        {values.begin(), values.end()},
                        output.classes}}};
      });
    };
    realize({seed.child(first + k), values, runtime.context.part(1.0 / count), k, glimpse});
    runtime.context.advance(0);
    if (k + 1 < count) glimpse();
  });
  return output;
}

double ensembleBytes(const Geometry& geometry, const Arguments& arguments, size_t classes) {
  const double count = arguments.number(param::realizations);
  const size_t asked =
      (arguments.has(param::quantiles) ? arguments.list(param::quantiles).size() : 0) +
      (arguments.has(param::threshold) ? 1 : 0);
  const double tables = arguments.flag(param::diagnostics) ? 4000 * count : 0;
  return tables + 4 * volume(geometry.size) * (count + asked + (count > 1 ? 2 + classes : 0));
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

}  // namespace geoloom
