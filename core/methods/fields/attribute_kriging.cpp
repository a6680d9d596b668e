#include "kriging/attribute_kriging.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "kriging/attribute_covariance.hpp"
#include "kriging/gaussian_data.hpp"
#include "methods/all.hpp"
#include "methods/common/attributes.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/data_charts.hpp"
#include "methods/fields/field_presentation.hpp"
#include "methods/fields/keys.hpp"
#include "methods/fields/kriging_run.hpp"
#include "stats/components.hpp"
#include "stats/summary.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace param {

constexpr NumberKey nuggetShare{"nuggetShare"};
constexpr FlagKey filterNugget{"filterNugget"};

constexpr Option<Reduction> reductionOptions[] = {{Reduction::pls, "pls", "Partial least squares"},
                                                  {Reduction::pca, "pca", "Principal components"},
                                                  {Reduction::none, "none", "None"}};
constexpr ChoiceKey<Reduction> reduction{"reduction", reductionOptions};

constexpr Option<AttributeCorrelation> correlationOptions[] = {
    {AttributeCorrelation::gaussian, "gaussian", "Gaussian"},
    {AttributeCorrelation::exponential, "exponential", "Exponential"},
    {AttributeCorrelation::spherical, "spherical", "Spherical"},
    {AttributeCorrelation::gaussianSum, "gaussian-sum", "Gaussian sum"}};
constexpr ChoiceKey<AttributeCorrelation> correlation{"correlation", correlationOptions};

}  // namespace param

namespace {

std::vector<Parameter> attributeParameters() {
  return {
      {.signature = param::reduction,
       .label = "Reduction",
       .help = "Partial least squares seeks what explains the data; principal components, what "
               "varies most.",
       .defaultValue = param::reduction.encode(Reduction::pls),
       .group = "Attributes"},
      {.signature = param::components,
       .label = "Components",
       .help = "How many to keep. Automatic is the fewest whose cross-validated error is within 2% "
               "of the least.",
       .min = 1,
       .max = 32,
       .group = "Attributes",
       .relevantIf = when(param::reduction, {Reduction::pls, Reduction::pca}),
       .sliderLow = 1,
       .sliderHigh = 8,
       .chosenFor = "attributes"},
      coordinatesParameter(true),
      useParameter(),
      seedParameter("Picks the folds of the cross-validation.", "Attributes"),
      krigingTypeParameter(KrigingType::universal,
                           "Simple takes the scores' mean as 0, ordinary estimates it, and "
                           "universal lets it follow the components."),
      {.signature = param::correlation,
       .label = "Correlation",
       .help = "How correlation falls as components differ. Its ranges are those of greatest "
               "likelihood.",
       .defaultValue = param::correlation.encode(AttributeCorrelation::gaussian),
       .group = "Kriging"},
      {.signature = param::nuggetShare,
       .label = "Nugget",
       .help = "The share of the variance that no attribute explains. Automatic is that of "
               "greatest likelihood.",
       .min = 0,
       .max = 1,
       .group = "Kriging",
       .sliderLow = 0,
       .sliderHigh = 1},
      {.signature = param::filterNugget,
       .label = "Filter the nugget",
       .help =
           "Treat the nugget as measurement error, so that the map need not pass through the data.",
       .defaultValue = false,
       .group = "Kriging",
       .advanced = true},
      {.signature = param::threshold,
       .label = "Threshold",
       .help = "The value for the exceedance map. Automatic is the data's median.",
       .group = summariesGroup,
       .stage = Stage::summary,
       .chosenFor = "data"},
  };
}

AttributeKrigingOptions attributeOptions(const Arguments& arguments) {
  return {arguments.choice(param::reduction),
          static_cast<int>(arguments.numberOr(param::components, 0)),
          arguments.choice(param::correlation),
          arguments.has(param::nuggetShare) ? std::optional(arguments.number(param::nuggetShare))
                                            : std::nullopt,
          arguments.choice(param::krigingType),
          arguments.seed()};
}

/// The data in cells where all attributes are known, averaged within each.
struct Wells {
  Wells(const PointSet& points, const Geometry& geometry, const AttributeReader& attributes) {
    PointSet usable;
    std::copy_if(points.data.begin(), points.data.end(), std::back_inserter(usable.data),
                 [&](const Datum& datum) {
                   const std::optional<Int3> cell = geometry.locate(datum.position);
                   return cell && attributes.knows(flatIndex(geometry.size, *cell));
                 });
    const PlacedData placed(usable, geometry, true);
    data = placed.data;
    warnings = placed.warnings;
    if (const size_t lost = points.data.size() - usable.data.size(); lost > 0)
      warnings.push_back(concat("Left out ", counted(lost, "point"),
                                " outside the grid, or where an attribute is unknown."));
    for (const Datum& datum : data)
      cells.push_back(flatIndex(geometry.size, geometry.locate(datum.position).value_or(Int3{})));
  }

  std::vector<Datum> data;
  std::vector<int> cells;
  std::vector<std::string> warnings;
};

/// In normal scores. Where an attribute is unknown, so are these.
struct ScoreMaps {
  std::vector<float> estimate;
  std::vector<float> deviation;
  std::vector<float> regression;
};

ScoreMaps predictGrid(const AttributeKriging& kriging, const AttributeReader& attributes,
                      size_t cells, const Context& context) {
  const std::vector<float> unknown(cells, missing);
  ScoreMaps maps{unknown, unknown, unknown};
  context.parallelRuns(static_cast<int>(cells), 256, [&](int begin, int end) {
    std::vector<int> known;
    for (int cell = begin; cell < end; ++cell) {
      if (attributes.knows(cell)) known.push_back(cell);
    }
    if (known.empty()) return;
    for (size_t i = 0; const auto& [kriged, regression] : kriging.predict(attributes.at(known))) {
      maps.estimate[known[i]] = static_cast<float>(kriged.value);
      maps.deviation[known[i]] = static_cast<float>(std::sqrt(kriged.variance));
      maps.regression[known[i++]] = static_cast<float>(regression);
    }
  });
  return maps;
}

void addMaps(ScoreMaps maps, const NormalScores& scores, const Wells& wells,
             const Geometry& geometry, const Arguments& arguments, Result& result) {
  for (size_t i = 0; !arguments.flag(param::filterNugget) && i < wells.cells.size(); ++i) {
    maps.estimate[wells.cells[i]] = static_cast<float>(scores.score(wells.data[i].value));
    maps.deviation[wells.cells[i]] = 0;
  }
  const auto add = [&](const char* name, auto valueAt) {
    Output& output = result.outputs.emplace_back(Output{name, geometry, {}, maps.estimate});
    for (size_t i = 0; i < output.values.size(); ++i) {
      if (!std::isnan(output.values[i])) output.values[i] = static_cast<float>(valueAt(i));
    }
  };
  const double threshold = arguments.numberOr(param::threshold, toDigits(scores.value(0), 3));
  result.settings.set(param::threshold, threshold);
  // The back-transform never leaves the data's range.
  const double cut = threshold < scores.value(-HUGE_VAL)   ? -HUGE_VAL
                     : threshold >= scores.value(HUGE_VAL) ? HUGE_VAL
                                                           : scores.score(threshold);
  add("estimate", [&](size_t i) { return scores.value(maps.estimate[i]); });
  add("deviation", [&](size_t i) { return maps.deviation[i]; });
  add("lower", [&](size_t i) { return scores.value(maps.estimate[i] - 2 * maps.deviation[i]); });
  add("upper", [&](size_t i) { return scores.value(maps.estimate[i] + 2 * maps.deviation[i]); });
  add("exceedance", [&](size_t i) {
    return maps.deviation[i] > 0 ? normalProbability((maps.estimate[i] - cut) / maps.deviation[i])
           : maps.estimate[i] > static_cast<float>(cut) ? 1
                                                        : 0;
  });
  add("regression", [&](size_t i) { return scores.value(maps.regression[i]); });
}

void addValidation(const AttributeKriging& kriging, const Wells& wells, const Context& context,
                   Result& result) {
  Table& table = result.tables.emplace_back(
      Table("validation", {"x", "y", "z", "value", "estimate", "lower", "upper", "regression"}));
  const NormalScores& scores = kriging.scores();
  Numbers errors;
  Numbers regressionErrors;
  Numbers covered;
  for (int i = 0; i < wells.data.size(); ++i) {
    const auto [kriged, regression] = kriging.leaveOut(i);
    const auto& [at, value] = wells.data[i];
    const double margin = 2 * std::sqrt(kriged.variance);
    table.add({at.x, at.y, at.z, value, scores.value(kriged.value),
               scores.value(kriged.value - margin), scores.value(kriged.value + margin),
               scores.value(regression)});
    errors.push_back(scores.value(kriged.value) - value);
    regressionErrors.push_back(scores.value(regression) - value);
    covered.push_back(std::abs(kriged.value - scores.score(value)) <= margin ? 1 : 0);
    context.advance(1.0 / wells.data.size());
  }
  result.statistics.insert({{"rootMeanSquareError", summarize(errors).rootMeanSquare()},
                            {"regressionError", summarize(regressionErrors).rootMeanSquare()},
                            {"coverage", summarize(covered).mean}});
}

void addModelTables(const AttributeKriging& kriging, const std::vector<std::string>& names,
                    Result& result) {
  Table dimensions("dimensions", {"components", "error"});
  for (const double error : kriging.errorsByDimension())
    dimensions.add({dimensions.rows() + 1.0, error});
  Table components("components", {"component", "range", "explained"});
  for (const std::string& name : names) components.columns.push_back("weight of " + name);
  for (int k = 0; k < kriging.dimension(); ++k) {
    components.add(
        {k + 1.0, kriging.covariance().ranges[k], kriging.components().explainedShare(k)});
    for (const double weight : kriging.components().weights().column(k)) components.add({weight});
  }
  result.tables.insert(result.tables.end(), {dimensions, components});
  result.settings.set(param::components, kriging.dimension());
  result.settings.set(param::nuggetShare, kriging.covariance().nuggetShare);
}

}  // namespace

Method AttributeKrigingMethod::describe() {
  return {
      "attribute-kriging",
      "Attribute kriging",
      "Fields",
      "Kriges between places that look alike in seismic or other attributes, however far apart "
      "they lie.",
      "K. Lange, Inverse Problems in Geosciences: Modelling the Rock Properties of an Oil "
      "Reservoir, PhD thesis, Technical University of Denmark, 2013",
      {{"data", "Data",
        "At least ten points on the attributes' grid. Each takes its cell's attributes.",
        Role::data, true},
       {"attributes", "Attributes", "Variables on one grid, which is also the grid of the result.",
        Role::attributes, true}},
      attributeParameters(),
      {{"estimate", "Estimate", "The kriged normal score, transformed back: a median."},
       {"deviation", "Deviation", "The kriging standard deviation, in normal scores.",
        OutputKind::spread},
       {"lower", "Lower", "Two deviations below the estimate, transformed back."},
       {"upper", "Upper",
        "Two deviations above it. The interval should hold 95% of the true values."},
       {"exceedance", "Exceedance", "The probability that the value is above the threshold.",
        OutputKind::probability},
       {"regression", "Regression", "The baseline: least squares on the same components."},
       {"validation", "Cross-validation",
        "Each datum, and its estimate, interval and regression when it is left out.",
        OutputKind::table},
       {"dimensions", "Dimensions",
        "The cross-validated error of regression, in normal scores, for each number of components.",
        OutputKind::table},
       {"components", "Components",
        "Each one's range, its share of the attributes' variance, and its weights.",
        OutputKind::table}},
      {{"rootMeanSquareError", "RMS error", "Of the leave-one-out estimates."},
       {"regressionError", "Of regression", "The same for the baseline."},
       {"coverage", "Interval coverage",
        "The share of the data inside their leave-one-out intervals."}}};
}

Presentation AttributeKrigingMethod::present() {
  Presentation presentation = fieldPresentation(
      {validationChart,
       choiceChart("dimensions", {"Dimensions", "Components", "Held-out error"},
                   {"components", "error", "Regression, in normal scores"}, param::components)});
  presentation.grid = [](const Job& job, const Arguments&) {
    return job.has("attributes") ? job.layers("attributes")->geometry : Geometry{{100, 100, 1}};
  };
  return presentation;
}

Chain AttributeKrigingMethod::example() {
  const SeismicSurvey survey = seismicSurvey();
  return Job{"attribute-kriging",
             {},
             {{"data", std::make_shared<const PointSet>(survey.wells)},
              {"attributes", std::make_shared<const Output>(stackGrids(survey.attributes))}}};
}

Cost AttributeKrigingMethod::cost(const Job& job, const Arguments& /*arguments*/) {
  const Output& stack = *job.layers("attributes");
  const double wells = std::min<size_t>(job.points("data").data.size(), limits::krigingData);
  const double cells = volume(stack.geometry.size);
  return krigingCost(stack.geometry, job.points("data").data.size(), 0) +
         Cost{36 * cells + 8 * wells * wells, 0,
              2e-8 * cells * wells + 3e-5 * std::pow(std::min(wells, 300.0), 2)};
}

Result AttributeKrigingMethod::run(const Job& job, const Arguments& arguments,
                                   const Runtime& runtime) {
  const Output& stack = *job.layers("attributes");
  const AttributeReader attributes(stack, arguments.text(param::use),
                                   arguments.flag(param::coordinates));
  const Wells wells(job.points("data"), stack.geometry, attributes);
  const Fingerprint key =
      Fingerprint().add(stack).add(job.points("data")).add(arguments.upTo(Stage::model));
  const auto kriging = runtime.cache.get<AttributeKriging>("model", key, [&] {
    return AttributeKriging(attributes.at(wells.cells), valuesOf(wells.data),
                            attributeOptions(arguments), runtime.context.part(0.5));
  });
  const auto maps = runtime.cache.get<ScoreMaps>("maps", key, [&] {
    return predictGrid(*kriging, attributes, stack.geometry.cells(), runtime.context.part(0.45));
  });
  Result result{.settings = arguments.values(), .warnings = wells.warnings};
  warnOfRegularization(kriging->regularization(), result);
  addMaps(*maps, kriging->scores(), wells, stack.geometry, arguments, result);
  addValidation(*kriging, wells, runtime.context.part(0.05), result);
  addModelTables(*kriging, attributes.names(), result);
  return result;
}

}  // namespace geoloom
