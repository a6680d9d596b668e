#include <algorithm>

#include "base/error.hpp"
#include "base/matrix.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/presentation/table_charts.hpp"
#include "kriging/gaussian_data.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/data_charts.hpp"
#include "methods/fields/field_presentation.hpp"
#include "methods/fields/kriging_run.hpp"
#include "methods/fields/model_choice.hpp"
#include "stats/declustering.hpp"
#include "stats/histogram.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace param {

constexpr NumberKey lag{"lag"};
constexpr IntegerKey lags{"lags"};
constexpr NumberKey angleTolerance{"angleTolerance"};
constexpr ListKey directions{"directions"};
constexpr IntegerKey maxPairs{"maxPairs"};
constexpr NumberKey declusterCell{"declusterCell"};

}  // namespace param

namespace {

std::vector<Parameter> lagParameters() {
  return {
      {.signature = param::lag,
       .label = "Lag",
       .help = "The width of a class of distances. Automatic makes the classes reach a third of "
               "the data's diagonal.",
       .min = 1e-12,
       .max = 1e15,
       .unit = "lag",
       .group = "Pairs",
       .quantity = Quantity::lag,
       .chosenFor = "ti data"},
      {.signature = param::lags,
       .label = "Lags",
       .help = "How many classes there are.",
       .defaultValue = 15.0,
       .min = 1,
       .max = 1000,
       .group = "Pairs",
       .sliderLow = 4,
       .sliderHigh = 40},
      {.signature = param::angleTolerance,
       .label = "Tolerance",
       .help = "How far a pair may turn from a direction, to either side.",
       .defaultValue = 22.5,
       .min = 0,
       .max = 90,
       .unit = "°",
       .group = "Pairs",
       .sliderLow = 0,
       .sliderHigh = 90},
      {.signature = param::directions,
       .label = "Directions",
       .help = "The azimuths of the directional variograms. Automatic is the model's axes.",
       .min = -360,
       .max = 360,
       .mostItems = 12,
       .unit = "°",
       .group = "Pairs",
       .advanced = true},
      {.signature = param::maxPairs,
       .label = "Most pairs",
       .help = "Of more pairs of points than this, a random selection is used.",
       .defaultValue = usualMostPairs,
       .min = 1000,
       .max = 1e13,
       .group = "Pairs",
       .advanced = true},
  };
}

std::vector<Parameter> studyParameters() {
  Parameter source = sourceParameter("What to describe. Automatic is the grid if there is one.");
  source.shownIf = [](const Job& job) { return job.has("ti") && job.has("data"); };
  return {
      transformParameter(
          "Describe the normal scores, as a Gaussian simulation needs. Automatic is as there.",
          Transform::none),
      declusterParameter(),
      {.signature = param::declusterCell,
       .label = "Decluster cell",
       .help =
           "The side of a declustering cell. Automatic is the one that moves the mean furthest.",
       .min = 1e-12,
       .max = 1e15,
       .unit = "length",
       .group = "Values",
       .advanced = true,
       .quantity = Quantity::length,
       .chosenFor = "data"},
      source};
}

Lags lagsOf(const Arguments& arguments, Point extent) {
  Lags lags = Lags::suiting(extent, arguments.integer(param::lags));
  lags.width = arguments.numberOr(param::lag, lags.width);
  return lags;
}

Lags lagsOf(const Arguments& arguments, const Geometry& grid) {
  return lagsOf(arguments, grid.lag(grid.size - Int3{1, 1, 1}));
}

/// The part of a run that the model has no bearing on, so that dragging the model is quick.
struct Study {
  std::optional<NormalScores> scores;
  Summary variable;  ///< Of what the variogram describes: the values, or their scores.
  std::vector<Datum> data;
  Pairs pairs;
  Lags lags;
  Result result;
};

void describeValues(const std::vector<double>& values, const Numbers& weights,
                    const Arguments& arguments, Study& study) {
  const Summary summary = summarize(values);
  if (summary.count < 2)
    refuse("A variogram needs at least 2 values at different places, and has ", summary.count,
           ". Add data.");
  study.variable = summary;
  if (usesNormalScores(arguments, summary)) {
    study.scores.emplace(values, arguments.flag(param::decluster) ? weights : Numbers{});
    // Many equal values share one score, and then the scores vary much less than they should.
    std::vector<double> scores(values.size());
    std::transform(values.begin(), values.end(), scores.begin(),
                   [&](double value) { return study.scores->score(value); });
    const double variance = summarize(scores).variance;
    study.variable.variance = variance < 0.75 ? variance : 1;
  }
  const Bins bins = Bins::covering(summary.min, summary.max, summary.count < 100 ? 16 : 32);
  const Numbers plain = bins.shares(values);
  const Numbers weighted = bins.shares(values, weights);
  Table& table =
      study.result.tables.emplace_back(Table("histogram", {"value", "share", "declustered"}));
  for (int i = 0; i < bins.count; ++i)
    table.add({toDigits(bins.centre(i), 12), plain[i], weighted[i]});
  study.result.statistics.insert(
      {{"count", summary.count}, {"mean", summary.mean}, {"variance", summary.variance}});
  if (!weights.empty())
    study.result.statistics["declusteredMean"] = dot(weights, values) / values.size();
}

Study studyGrid(Grid grid, const Arguments& arguments, const Context& context) {
  Study study{.lags = lagsOf(arguments, grid.geometry)};
  std::vector<double> known(grid.values.begin(), grid.values.end());
  std::erase_if(known, [](double value) { return std::isnan(value); });
  describeValues(known, {}, arguments, study);
  for (float& value : grid.values) {
    if (study.scores && !std::isnan(value)) value = static_cast<float>(study.scores->score(value));
  }
  study.pairs = pairsOfGrid(grid, study.lags.reach(), context.part(0.9));
  Int3 radius;
  for (int axis = 0; axis < 3; ++axis)
    radius[axis] = static_cast<int>(std::min(study.lags.reach() / grid.geometry.cell[axis],
                                             (grid.geometry.size[axis] - 1) / 2.0));
  study.result.outputs.push_back(
      outputOf("map", variogramMap(study.pairs, grid.geometry.cell, radius, context.part(0.1))));
  return study;
}

Study studyPoints(const PointSet& points, const Geometry& geometry, const Arguments& arguments,
                  const Context& context) {
  const PlacedData placed(points, geometry);
  Study study{.data = placed.data, .result = {.warnings = placed.warnings}};
  const Declustering declustering =
      decluster(study.data, arguments.numberOr(param::declusterCell, 0), context.part(0.5));
  describeValues(valuesOf(study.data), declustering.weights, arguments, study);
  study.result.settings.set(param::declusterCell, declustering.side);
  Table sides("declustering", {"cell", "mean"});
  for (size_t i = 0; i < declustering.means.size(); ++i)
    sides.add({declustering.sidesTried[i], declustering.means[i]});
  Table data("data", {"x", "y", "z", "value", "weight", "score"});
  std::optional<NormalScores> scores = study.scores;
  if (!scores && study.variable.max > study.variable.min)
    scores.emplace(valuesOf(study.data),
                   arguments.flag(param::decluster) ? declustering.weights : Numbers{});
  for (size_t i = 0; i < study.data.size(); ++i) {
    auto& [at, value] = study.data[i];
    const double score = scores ? scores->score(value) : NAN;
    data.add({at.x, at.y, at.z, value, declustering.weights[i], score});
    if (study.scores) value = score;
  }
  study.result.tables.insert(study.result.tables.end(), {sides, data});

  study.pairs = pairsOfPoints(study.data, arguments.number(param::maxPairs));
  study.lags = lagsOf(arguments, study.pairs.extent);
  if (const double all = 0.5 * study.data.size() * (study.data.size() - 1);
      all > arguments.number(param::maxPairs)) {
    study.result.warnings.push_back(
        concat("Used a random ", rounded(100 * arguments.number(param::maxPairs) / all, 2),
               "% of the pairs. For more, raise \"maxPairs\"."));
  }
  // Few data have few pairs, which need coarse cells.
  const int side = std::clamp(static_cast<int>(std::sqrt(study.data.size()) * 0.6), 3, 30);
  const double cell = std::max(study.lags.reach() / side, 1e-12);
  const int layers = study.pairs.extent.z > 0 ? 4 : 0;
  const Grid map = variogramMap(
      study.pairs,
      {cell, cell, layers > 0 ? std::max(study.pairs.extent.z / 2 / layers, 1e-12) : 1},
      {side, side, layers}, context.part(0.5));
  study.result.outputs.push_back(outputOf("map", map));
  return study;
}

/// Ordinary kriging with the model, back in the data's units.
Output estimateOf(const Study& study, const CovarianceModel& model, const Geometry& geometry,
                  const Context& context, Result& result) {
  KrigingOptions options{.model = model, .neighbours = defaultNeighbours(study.data.size())};
  if (prefersAnisotropicSearch(model, geometry.isVolume())) options.search = dominantMetric(model);
  KrigedMaps maps =
      Kriging::make(study.data, options, context.part(0.1))->onGrid(geometry, context.part(0.9));
  warnOfRegularization(maps.regularization, result);
  if (study.scores) {
    for (float& value : maps.estimate) value = static_cast<float>(study.scores->value(value));
  }
  return {"estimate", geometry, {}, std::move(maps.estimate)};
}

/// The values that the study depends on.
Fingerprint studyKey(const Job& job, const Arguments& arguments, const Geometry& geometry) {
  const Grid* image = sourceImage(job, arguments);
  Fingerprint key =
      image != nullptr ? Fingerprint().add(*image) : Fingerprint().add(job.points("data"));
  for (const Key each :
       std::initializer_list<Key>{param::lag, param::lags, param::maxPairs, param::transform,
                                  param::decluster, param::declusterCell})
    key.add(arguments.has(each) ? valueText(arguments.values().at(each.name)) : "");
  return key.add(geometry).add(usesNormalScores(arguments, {leastForNormalScores, 0, 1, 0, 1}) ? 1
                                                                                               : 0);
}

}  // namespace

Method VariogramMethod::describe() {
  return {
      "variogram",
      "Variogram",
      "Fields",
      "Measures how values differ with distance and direction, and fits a model to that.",
      "G. Matheron, Principles of geostatistics, Economic Geology 58, 1963",
      {{"data", "Data", "Scattered points."},
       {"ti", "Grid", "A grid to describe in place of points. It may have gaps.",
        Role::trainingImage}},
      joined({modelParameters(), lagParameters(), studyParameters(), gridParameters()}),
      {{"variogram", "Variogram",
        "Lag, γ, pairs and the model's γ: in all directions together, with no azimuth, and then in "
        "each.",
        OutputKind::table},
       {"estimate",
        "Kriged map",
        "For points: ordinary kriging with the model.",
        OutputKind::variable,
        "",
        OutputRole::none,
        {},
        "it works from a grid and not from points"},
       {"map", "Variogram map",
        "γ by lag vector. Its valley runs along the most continuous direction.",
        OutputKind::diagram, "", OutputRole::none, DiagramColours::variogram},
       {"histogram", "Histogram",
        "Each bin's centre, and its share of the values, plain and declustered.",
        OutputKind::table},
       {"declustering",
        "Declustering",
        "For points: the declustered mean for each size of cell.",
        OutputKind::table,
        "",
        OutputRole::none,
        {},
        "it works from a grid and not from points"},
       {"data",
        "Data",
        "For points: each with its declustering weight and its normal score.",
        OutputKind::table,
        "",
        OutputRole::none,
        {},
        "it works from a grid and not from points"}},
      {{"count", "", "How many values there are."},
       {"mean", "Mean", "Their mean."},
       {"declusteredMean", "Declustered mean",
        "For points: their mean with the declustering weights."},
       {"variance", "Variance", "Their population variance."},
       fittedStatistic()}};
}

Presentation VariogramMethod::present() {
  return modelPresentation(
      {variogramChart, diagramCharts, dataHistogramChart, pairChart,
       choiceChart("declustering", {"Declustering", "Side of a cell", "Declustered mean"},
                   {"cell", "mean", "Tried"}, param::declusterCell),
       chartOfTable("data", {.name = "Normal scores", .yLabel = "Score", .fromZero = false},
                    {{"value", "score", "Data", Series::Style::dots}})});
}

Chain VariogramMethod::example() {
  return Job{"variogram",
             {param::grid({128, 128})},
             {{"data", std::make_shared<const PointSet>(oreSamples())}}};
}

Cost VariogramMethod::cost(const Job& job, const Arguments& arguments) {
  if (const Grid* image = sourceImage(job, arguments)) {
    const double bytes =
        gridPairsBytes(image->geometry, lagsOf(arguments, image->geometry).reach());
    return {bytes + 64.0 * image->values.size(), 0, 1e-8 * bytes};
  }
  const size_t count = job.points("data").data.size();
  return krigingCost(chooseGeometry(arguments, job.points("data"), usualFieldGrid), count,
                     defaultNeighbours(count)) +
         Cost{200.0 * count, 0,
              1e-7 * std::min(0.5 * count * count, arguments.number(param::maxPairs)) +
                  5e-6 * count};
}

Result VariogramMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  const Grid* image = sourceImage(job, arguments);
  const Geometry geometry = image != nullptr
                                ? image->geometry
                                : chooseGeometry(arguments, job.points("data"), usualFieldGrid);
  const Fingerprint key = studyKey(job, arguments, geometry);
  const auto study = runtime.cache.get<Study>("study", key, [&] {
    return image != nullptr
               ? studyGrid(*image, arguments, runtime.context.part(0.6))
               : studyPoints(job.points("data"), geometry, arguments, runtime.context.part(0.2));
  });
  Result result = study->result;
  result.settings.insert(arguments.values().begin(), arguments.values().end());
  recordGeometry(geometry, result.settings);
  recordTransform(study->scores.has_value(), result.settings);
  result.settings.set(param::source, image != nullptr ? SourceChoice::image : SourceChoice::data);
  result.settings.set(param::lag, study->lags.width);
  CovarianceModel model = startingModel(arguments, geometry, study->variable, result.settings);
  if (wantsFit(arguments, study->variable)) {
    FitSource source{key, [&] { return study->pairs; }, study->lags};
    if (study->scores) source.sill = study->variable.variance;
    if (image == nullptr) source.points = [&] { return study->data; };
    model = fitModel(arguments, model, source, runtime.part(0.2), result);
  } else if (!arguments.has(param::range) && arguments.choice(param::model)) {
    result.warnings.push_back(concat("A fit needs ", leastForFit,
                                     " values that are not all equal, so the model is a guess."));
  }
  result.tables.push_back(variogramTable(
      study->pairs, study->lags, model,
      arguments.has(param::directions) ? arguments.list(param::directions) : Numbers{},
      arguments.number(param::angleTolerance), runtime.context.part(0.2)));
  if (image == nullptr) {
    Output estimate = estimateOf(*study, model, geometry, runtime.context.part(0.4), result);
    result.outputs.insert(result.outputs.begin(), std::move(estimate));
  }
  return result;
}

}  // namespace geoloom
