#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "kriging/gaussian_data.hpp"
#include "methods/all.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/data_charts.hpp"
#include "methods/fields/field_presentation.hpp"
#include "methods/fields/keys.hpp"
#include "methods/fields/kriging_run.hpp"
#include "methods/fields/model_choice.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

enum class Drift { linear, quadratic };
enum class NeighbourSearch { automatic, isotropic, anisotropic };

namespace param {

constexpr Option<Drift> driftOptions[] = {{Drift::linear, "linear", "Linear"},
                                          {Drift::quadratic, "quadratic", "Quadratic"}};
constexpr ChoiceKey<Drift> drift{"drift", driftOptions};

constexpr Option<NeighbourSearch> neighbourSearchOptions[] = {
    {NeighbourSearch::automatic, "auto", "Automatic"},
    {NeighbourSearch::isotropic, "isotropic", "Isotropic"},
    {NeighbourSearch::anisotropic, "anisotropic", "Anisotropic"}};
constexpr ChoiceKey<NeighbourSearch> neighbourSearch{"search", neighbourSearchOptions};

}  // namespace param

namespace {

std::vector<Parameter> krigingParameters() {
  return {
      krigingTypeParameter(KrigingType::ordinary,
                           "Simple knows the mean, ordinary estimates it, and universal lets it "
                           "drift with the coordinates."),
      {.signature = param::mean,
       .label = "Mean",
       .help = "The known mean. Automatic is the data's.",
       .group = "Kriging",
       .relevantIf = when(param::krigingType, {KrigingType::simple}),
       .chosenFor = "data"},
      {.signature = param::drift,
       .label = "Drift",
       .help = "The degree of the polynomial that the mean follows.",
       .defaultValue = param::drift.encode(Drift::linear),
       .group = "Kriging",
       .relevantIf = when(param::krigingType, {KrigingType::universal})},
      {.signature = param::neighbours,
       .label = "Neighbours",
       .help = "How many of the nearest data inform each cell, or 0 for all. Automatic is all of "
               "up to 1000 data, and else 32.",
       .min = 0,
       .max = 1000,
       .group = "Kriging",
       .sliderLow = 0,
       .sliderHigh = 64},
      {.signature = param::neighbourSearch,
       .label = "Search",
       .help = "Whether nearest is by plain distance or in units of the range. Automatic is plain, "
               "unless the ranges differ tenfold.",
       .defaultValue = param::neighbourSearch.encode(NeighbourSearch::automatic),
       .group = "Kriging",
       .advanced = true},
      {.signature = param::weightsAt,
       .label = "Weights at",
       .help = "A place whose kriging weights are wanted, as the output weights.",
       .min = -1e15,
       .max = 1e15,
       .parts = {"x", "y", "z"},
       .leastParts = 2,
       .group = summariesGroup,
       .stage = Stage::summary},
  };
}

int neighboursOf(const Job& job, const Arguments& arguments) {
  return static_cast<int>(
      arguments.numberOr(param::neighbours, defaultNeighbours(job.points("data").data.size())));
}

KrigingOptions krigingOptions(const Job& job, const Arguments& arguments, const Geometry& geometry,
                              const PlacedData& placed, const Runtime& runtime, Result& result) {
  const Summary data = summarize(valuesOf(placed.data));
  KrigingOptions options{
      startingModel(arguments, geometry, data, result.settings),
      arguments.choice(param::krigingType), arguments.numberOr(param::mean, data.mean),
      arguments.choice(param::drift) == Drift::linear ? 1 : 2, neighboursOf(job, arguments)};
  if (wantsFit(arguments, data)) {
    options.model =
        fitModel(arguments, options.model,
                 {Fingerprint().add(job.points("data")), [&] { return pairsOfPoints(placed.data); },
                  std::nullopt, std::nullopt, [&] { return placed.data; }},
                 runtime.part(0), result);
  }
  const NeighbourSearch search = arguments.choice(param::neighbourSearch);
  const bool anisotropic = search == NeighbourSearch::automatic
                               ? prefersAnisotropicSearch(options.model, geometry.isVolume())
                               : search == NeighbourSearch::anisotropic;
  if (anisotropic) options.search = dominantMetric(options.model);
  result.settings.set(param::neighbourSearch,
                      anisotropic ? NeighbourSearch::anisotropic : NeighbourSearch::isotropic);
  result.settings.set(param::neighbours, options.neighbours);
  if (options.type == KrigingType::simple) result.settings.set(param::mean, options.mean);
  return options;
}

void addValidation(const Kriging& kriging, const Context& context, Result& result) {
  const std::vector<Estimate> estimates = kriging.crossValidate(context);
  Table& table = result.tables.emplace_back(
      Table("validation", {"x", "y", "z", "value", "estimate", "variance", "error"}));
  Numbers errors;
  Numbers ratios;
  for (size_t i = 0; i < estimates.size(); ++i) {
    const auto& [at, value] = kriging.data()[i];
    errors.push_back(estimates[i].value - value);
    ratios.push_back(errors.back() * errors.back() / estimates[i].variance);
    table.add({at.x, at.y, at.z, value, estimates[i].value, estimates[i].variance, errors.back()});
  }
  const Summary error = summarize(errors);
  result.statistics.insert({{"meanError", error.mean},
                            {"rootMeanSquareError", error.rootMeanSquare()},
                            {"varianceRatio", summarize(ratios).mean}});
}

Table weightsTable(const Kriging& kriging, const Numbers& place, const Geometry& geometry) {
  const Point target{place[0], place[1],
                     geometry.isVolume() && place.size() > 2 ? place[2] : geometry.origin.z};
  Table table("weights", {"x", "y", "z", "value", "weight"});
  for (const auto [index, weight] : kriging.weightsAt(target)) {
    const auto& [at, value] = kriging.data()[index];
    table.add({at.x, at.y, at.z, value, weight});
  }
  return table;
}

/// All of a run but the weights, so that asking for those of one place after another is quick.
struct Kriged {
  std::shared_ptr<const Kriging> kriging;
  Result result;
};

Kriged krige(const Job& job, const Arguments& arguments, const Geometry& geometry,
             const Runtime& runtime) {
  const PlacedData placed(job.points("data"), geometry, arguments.flag(param::snap));
  Result result{.settings = arguments.values(), .warnings = placed.warnings};
  recordGeometry(geometry, result.settings);
  const KrigingOptions options = krigingOptions(job, arguments, geometry, placed, runtime, result);
  const Context& context = runtime.context;
  const double ofData = 0.9 * placed.data.size() / (placed.data.size() + volume(geometry.size) / 4);
  const std::shared_ptr<const Kriging> kriging =
      Kriging::make(placed.data, options, context.part(ofData / 2));
  KrigedMaps maps = kriging->onGrid(geometry, context.part(0.9 - ofData));
  result.outputs.push_back({"estimate", geometry, {}, std::move(maps.estimate)});
  result.outputs.push_back({"variance", geometry, {}, std::move(maps.variance)});
  warnOfRegularization(maps.regularization, result);
  addValidation(*kriging, context.part(ofData / 2), result);
  const Pairs pairs = pairsOfPoints(placed.data, 5e5);
  result.tables.push_back(variogramTable(pairs, Lags::suiting(pairs.extent), options.model, {},
                                         22.5, context.part(0.1)));
  return {kriging, std::move(result)};
}

}  // namespace

Method KrigingMethod::describe() {
  return {
      "kriging",
      "Kriging",
      "Fields",
      "Estimates each cell by the weighted sum of the data that has the least error variance.",
      "G. Matheron, The Theory of Regionalized Variables and Its Applications, École des Mines de "
      "Paris, 1971",
      {{"data", "Data", "The points to interpolate, at their true positions.", Role::data, true}},
      joined({modelParameters(), krigingParameters(), {snapParameter()}, gridParameters()}),
      {{"estimate", "Estimate", "The kriged value at each cell's centre."},
       {"variance", "Variance", "The kriging variance: the estimate's expected squared error.",
        OutputKind::spread},
       {"validation", "Cross-validation",
        "Each datum, and its estimate, variance and error when it is left out.", OutputKind::table},
       {"variogram", "Variogram",
        "The data's variogram beside the model's, as in the method variogram.", OutputKind::table},
       {"weights", "Weights", "Each datum that informs the place of --weights-at, and its weight.",
        OutputKind::table, "weightsAt"}},
      {{"meanError", "Mean error", "Of the leave-one-out estimates. Near 0 means no bias."},
       {"rootMeanSquareError", "RMS error", "Of the leave-one-out estimates."},
       {"varianceRatio", "Error² / variance",
        "Its mean over the data. Near 1 means that the kriging variance can be trusted."},
       fittedStatistic()}};
}

Presentation KrigingMethod::present() {
  return modelPresentation({variogramChart, validationChart, pairChart});
}

Chain KrigingMethod::example() {
  return Job{"kriging",
             {param::grid({128, 128})},
             {{"data", std::make_shared<const PointSet>(oreSamples())}}};
}

Cost KrigingMethod::cost(const Job& job, const Arguments& arguments) {
  const PointSet& points = job.points("data");
  return krigingCost(chooseGeometry(arguments, points, usualFieldGrid), points.data.size(),
                     neighboursOf(job, arguments));
}

Result KrigingMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  const PointSet& points = job.points("data");
  const Geometry geometry = chooseGeometry(arguments, points, usualFieldGrid);
  const auto kriged = runtime.cache.get<Kriged>(
      "kriged", Fingerprint().add(points).add(arguments.upTo(Stage::model)),
      [&] { return krige(job, arguments, geometry, runtime); });
  Result result = kriged->result;
  result.settings.unset(param::weightsAt);
  if (arguments.has(param::weightsAt)) {
    result.settings.set(param::weightsAt, arguments.list(param::weightsAt));
    result.tables.push_back(
        weightsTable(*kriged->kriging, arguments.list(param::weightsAt), geometry));
  }
  return result;
}

}  // namespace geoloom
