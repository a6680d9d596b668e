#include "catalog/ensemble.hpp"

#include <utility>

#include "stats/ensemble.hpp"

namespace geoloom {

std::vector<Parameter> ensembleParameters() {
  return {
      {.key = "seed",
       .label = "Seed",
       .help = "The same seed gives the same realizations everywhere.",
       .type = ValueType::integer,
       .fallback = 1.0,
       .min = 0,
       .max = 4294967295,
       .group = "Ensemble"},
      {.key = "realizations",
       .label = "Realizations",
       .help = "How many equally likely outcomes to draw.",
       .type = ValueType::integer,
       .fallback = 1.0,
       .min = 1,
       .max = 100'000,
       .group = "Ensemble",
       .sliderLow = 1,
       .sliderHigh = 100},
      {.key = "first",
       .label = "First",
       .help =
           "The number, from 0, of the first realization, to split an ensemble over several runs.",
       .type = ValueType::integer,
       .fallback = 0.0,
       .min = 0,
       .max = 1e9,
       .group = "Ensemble",
       .advanced = true},
  };
}

std::vector<OutputSpec> ensembleOutputs(bool withClasses) {
  std::vector<OutputSpec> outputs{
      {"realizations", "Realization", "One map or volume for each realization."},
      {"mean", "Mean", "The mean of the realizations in each cell (the E-type)."},
      {"variance", "Variance", "Their population variance in each cell."}};
  if (withClasses) {
    outputs.push_back({"probabilities", "Probability",
                       "For each class in rising order, the share of realizations that have it."});
  }
  return outputs;
}

Output simulateEnsemble(const Geometry& geometry, std::vector<Category> classes,
                        const Arguments& arguments, const Runtime& runtime,
                        const Realize& realize) {
  const int count = arguments.integer("realizations");
  const int first = arguments.integer("first");
  const Random seed(static_cast<uint64_t>(arguments.number("seed")));
  Output output{"realizations",
                geometry,
                {},
                std::vector<float>(count * geometry.cells()),
                std::move(classes)};
  for (int k = 0; k < count; ++k) output.layers.push_back(concat("realization_", first + k));
  runtime.context.parallelFor(count, [&](int k) {
    const std::span<float> values =
        std::span(output.values).subspan(k * geometry.cells(), geometry.cells());
    const auto glimpse = [&] {
      runtime.offerPreview([&] {
        return Output{output.name,
                      geometry,
                      {output.layers[k]},
                      {values.begin(), values.end()},
                      output.classes};
      });
    };
    realize(seed.child(first + k), values, runtime.context.part(1.0 / count), glimpse);
    runtime.context.advance(0);
    if (k + 1 < count) glimpse();
  });
  return output;
}

double ensembleBytes(const Geometry& geometry, const Arguments& arguments, size_t classes) {
  const double count = arguments.number("realizations");
  return 4 * volume(geometry.size) * (count + (count > 1 ? 2 + static_cast<double>(classes) : 0));
}

std::vector<Output> summarizeEnsemble(const Output& realizations) {
  const Geometry& geometry = realizations.geometry;
  Moments moments = ensembleMoments(realizations.values, geometry.cells());
  std::vector<Output> outputs;
  outputs.push_back({"mean", geometry, {}, std::move(moments.mean)});
  outputs.push_back({"variance", geometry, {}, std::move(moments.variance)});
  if (realizations.classes.empty()) return outputs;
  std::vector<float> values;
  std::vector<std::string> names;
  for (const Category& category : realizations.classes) {
    values.push_back(category.value);
    names.push_back(category.name);
  }
  outputs.push_back({"probabilities", geometry, names,
                     classProbabilities(realizations.values, geometry.cells(), values)});
  return outputs;
}

void addSummaries(Result& result) {
  const Output* realizations = result.find("realizations");
  if (realizations == nullptr || result.find("mean") != nullptr) return;
  for (Output& summary : summarizeEnsemble(*realizations))
    result.outputs.push_back(std::move(summary));
}

}  // namespace geoloom
