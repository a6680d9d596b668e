#include "sequential/sis.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/matrix.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/diagnostics.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/ensemble_charts.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/field_presentation.hpp"
#include "methods/fields/model_choice.hpp"
#include "methods/fields/sequential.hpp"
#include "model/classes.hpp"
#include "stats/declustering.hpp"
#include "synthetic/gallery.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace param {

constexpr ListKey thresholds{"thresholds"};

}  // namespace param

namespace {

std::vector<Parameter> indicatorParameters() {
  return {
      neighboursParameter(),
      {.signature = param::variable,
       .label = "Variable",
       .help = "Whether the data are classes. Automatic takes up to 16 different whole numbers as "
               "classes.",
       .defaultValue = param::variable.encode(VariableKind::automatic),
       .group = "Values",
       .chosenFor = "data"},
      {.signature = param::proportions,
       .label = "Proportions",
       .help = "The share of each class, in rising order. Automatic is the data's. Classes that "
               "the data do not name are numbered from 0.",
       .min = 0,
       .max = 1e6,
       .mostItems = limits::classes,
       .group = "Values",
       .relevantIf = when(param::variable, {VariableKind::automatic, VariableKind::categorical}),
       .chosenFor = "data",
       .classUse = ClassUse::shares,
       .classesOf = "data"},
      {.signature = param::thresholds,
       .label = "Thresholds",
       .help =
           "Where a continuous variable is cut into indicators. Automatic is the data's deciles.",
       .mostItems = limits::classes,
       .group = "Values",
       .advanced = true,
       .relevantIf = when(param::variable, {VariableKind::automatic, VariableKind::continuous}),
       .chosenFor = "data"},
      declusterParameter(),
      snapParameter(),
  };
}

/// The classes, or nothing for a continuous variable.
std::optional<std::vector<float>> classesOf(const PointSet& points, const Arguments& arguments) {
  const VariableKind variable = arguments.choice(param::variable);
  const std::vector<double> values = points.values();
  std::optional<std::vector<float>> classes =
      distinctValues(std::vector<float>(values.begin(), values.end()));
  const auto all = [&](auto test) {
    return classes && std::all_of(classes->begin(), classes->end(), test);
  };
  const bool whole = all([](float value) { return value == std::floor(value); });
  if (variable == VariableKind::continuous ||
      (variable == VariableKind::automatic && (!whole || arguments.has(param::thresholds))))
    return std::nullopt;
  if (!classes)
    refuse("The data have more than ", limits::classes,
           " different values, so they are not classes. Set \"variable\" to continuous.");
  const size_t wanted = arguments.has(param::proportions)
                            ? arguments.list(param::proportions).size()
                            : std::max<size_t>(2, classes->size());
  if (classes->size() == wanted) return classes;
  if (!whole ||
      !all([&](float value) { return value >= 0 && value < static_cast<float>(wanted); })) {
    refuse("The data have ", counted(classes->size(), "class", "classes"), ", and ", wanted,
           arguments.has(param::proportions) ? " proportions are given. Give one for each class."
                                             : " are needed. Add a datum of another class.");
  }
  classes->resize(wanted);
  std::iota(classes->begin(), classes->end(), 0.F);
  return classes;
}

std::vector<float> thresholdsOf(std::vector<double> values, const Arguments& arguments) {
  std::sort(values.begin(), values.end());
  if (values.empty() || values.front() == values.back())
    refuse("A continuous variable needs data with at least two different values. Add data.");
  std::vector<float> thresholds;
  if (arguments.has(param::thresholds)) {
    thresholds.assign(arguments.list(param::thresholds).begin(),
                      arguments.list(param::thresholds).end());
  } else {
    for (size_t decile = 1; decile < 10; ++decile)
      thresholds.push_back(static_cast<float>(values[(values.size() - 1) * decile / 10]));
  }
  std::sort(thresholds.begin(), thresholds.end());
  thresholds.erase(std::unique(thresholds.begin(), thresholds.end()), thresholds.end());
  return thresholds;
}

Indicators indicatorsOf(const std::optional<std::vector<float>>& classes,
                        const std::vector<double>& values, std::span<const double> weights,
                        const Arguments& arguments) {
  Indicators indicators(classes ? *classes : thresholdsOf(values, arguments), classes.has_value(),
                        values, weights);
  Numbers& proportions = indicators.proportions;
  if (!classes) return indicators;
  if (arguments.has(param::proportions)) {
    proportions = arguments.list(param::proportions);
  } else if (std::count(proportions.begin(), proportions.end(), 0.0) > 0) {
    // Data of a single class say nothing of the proportions.
    proportions.assign(proportions.size(), 1);
  }
  const double total = std::accumulate(proportions.begin(), proportions.end(), 0.0);
  if (!(total > 0)) refuse("The \"proportions\" are all 0. Make one of them positive.");
  scale(proportions, 1 / total);
  return indicators;
}

/// Of all indicators together or, for a continuous variable, of the median's.
Pairs indicatorPairs(std::vector<Datum> data, const Indicators& indicators) {
  const float median = indicators.levels[indicators.levels.size() / 2];
  for (Datum& datum : data) {
    if (!indicators.categorical) datum.value = static_cast<float>(datum.value) <= median ? 1 : 0;
  }
  return pairsOfPoints(std::move(data), usualMostPairs, true);
}

/// The variogram on show is of one indicator: the second class's, or the middle threshold's.
ReferenceStatistics referenceOf(const Indicators& indicators, const CovarianceModel& model,
                                const std::vector<double>& values,
                                const std::vector<double>& weights) {
  const Numbers& shares = indicators.proportions;
  if (indicators.categorical) {
    const double p = shares[std::min<size_t>(1, shares.size() - 1)];
    return {.sample = {indicators.levels.begin(), indicators.levels.end()},
            .weights = shares,
            .model = model.withSill(p * (1 - p))};
  }
  const auto middle = std::ssize(indicators.levels) / 2;
  const double p = std::accumulate(shares.begin(), shares.begin() + middle + 1, 0.0);
  return {.sample = values,
          .weights = weights,
          .model = model.withSill(p * (1 - p)),
          .transform = [level = indicators.levels[middle]](double value) {
            return value <= level ? 1 : 0;
          }};
}

}  // namespace

Method SisMethod::describe() {
  return {
      "sis",
      "Sequential indicator",
      "Fields",
      "Visits the cells at random, and draws each from class probabilities kriged from those "
      "before.",
      "A. G. Journel and F. Alabert, Non-Gaussian data expansion in the Earth sciences, Terra "
      "Nova 1, 1989",
      {{"data", "Data",
        "Classes or values that every realization honours, at their true positions."}},
      joined({modelParameters(), indicatorParameters(), gridParameters(), ensembleParameters()}),
      ensembleOutputs(true),
      {fittedStatistic()}};
}

Presentation SisMethod::present() {
  Presentation presentation =
      modelPresentation({indicatorVariogramChart, ensembleHistogramChart([](const Result& result) {
                           return result.settings.has(param::thresholds) ? "Data" : "Model";
                         }),
                         momentChart});
  presentation.model->variance = [](const Job&) { return 1.0; };
  presentation.model->usualSill = [](const Job&, const Result*) { return 1.0; };
  presentation.followUps = {floodFollowUp};
  return presentation;
}

Chain SisMethod::example() {
  return Job{
      "sis",
      {param::grid({200, 200}), param::range({70, 14}), param::azimuth(90),
       param::realizations(24)},
      {{"data", std::make_shared<const PointSet>(sampleCells(galleryImage("channels"), 60))}}};
}

Cost SisMethod::cost(const Job& job, const Arguments& arguments) {
  const PointSet& points = job.points("data");
  const auto classes = classesOf(points, arguments);
  return sequentialCost(chooseGeometry(arguments, points, usualFieldGrid), points, arguments,
                        classes ? classes->size() : 0);
}

Result SisMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  const PointSet& points = job.points("data");
  const Geometry geometry = chooseGeometry(arguments, points, usualFieldGrid);
  const std::optional<std::vector<float>> classes = classesOf(points, arguments);
  const PlacedData placed(points, geometry, arguments.flag(param::snap), classes.has_value());
  const std::vector<double> values = valuesOf(placed.data);
  const Numbers weights = arguments.flag(param::decluster) && !values.empty()
                              ? decluster(placed.data).weights
                              : Numbers{};
  const Indicators indicators = indicatorsOf(classes, values, weights, arguments);

  Result result{.settings = arguments.values()};
  Summary variable = summarize(values);
  variable.variance = 1;
  CovarianceModel model = startingModel(arguments, geometry, variable, result.settings);
  if (wantsFit(arguments, variable)) {
    model = fitModel(arguments, model,
                     {Fingerprint().add(points),
                      [&] { return indicatorPairs(placed.data, indicators); }, std::nullopt, 1.0},
                     runtime.part(0), result);
  }
  recordGeometry(geometry, result.settings);
  result.settings.set(param::variable,
                      classes ? VariableKind::categorical : VariableKind::continuous);
  result.settings.set(classes ? param::proportions : param::thresholds,
                      classes ? indicators.proportions
                              : Numbers(indicators.levels.begin(), indicators.levels.end()));

  const int neighbours = neighboursOf(arguments, geometry);
  result.settings.set(param::neighbours, neighbours);
  const double share = planningShare(arguments);
  const auto simulation = runtime.cache.get<SequentialIndicator>(
      "sis",
      Fingerprint()
          .add(points)
          .add(arguments.upTo(Stage::model, result.settings))
          .add(arguments.number(param::seed)),
      [&] {
        return SequentialIndicator(geometry, placed, indicators, model, neighbours,
                                   pathStream(arguments), runtime.context.part(share));
      });
  result.warn(simulation->warnings());
  result.outputs.push_back(
      simulateEnsemble(geometry, describeClasses(classes.value_or(std::vector<float>{}), {}),
                       arguments, runtime.part(1 - share), realizing(*simulation)));
  addDiagnostics(arguments, runtime.context, result,
                 [&] { return referenceOf(indicators, model, values, weights); });
  return result;
}

}  // namespace geoloom
