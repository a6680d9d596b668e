#include "methods/invert/inversion.hpp"

#include "base/ticks.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/invert/keys.hpp"
#include "model/classes.hpp"
#include "stats/summary.hpp"

namespace geoloom {

namespace param {

constexpr IntegerKey noiseSeed{"noiseSeed"};

}  // namespace param

InputSpec earthInput(std::string help) {
  return {.key = "truth",
          .label = "Hidden earth",
          .help = std::move(help),
          .role = Role::truth,
          .painted = true};
}

std::vector<InputSpec> geologyInputs() {
  return {{.key = "ti",
           .label = "Training image",
           .help = "The geology that a model should look like, cell for cell.",
           .role = Role::trainingImage,
           .suitsAnyData = true},
          {"data", "Hard data", "Points whose cells keep their values in the model."}};
}

std::vector<Parameter> surveyParameters(std::string noiseHelp) {
  Parameter seed =
      seedParameter("Picks the noise in the data that are made from the truth.", "Data");
  seed.signature = param::noiseSeed;
  seed.family = "";
  seed.label = "Noise seed";
  seed.advanced = true;
  std::vector<Parameter> grid = gridParameters();
  for (Parameter& parameter : grid) {
    parameter.advanced = true;
    parameter.shownIf = [](const Job& job) { return !job.has("truth"); };
  }
  return joined({{{.signature = param::noise,
                   .label = "Noise",
                   .help = std::move(noiseHelp),
                   .defaultValue = 0.05,
                   .min = 1e-4,
                   .max = 10,
                   .group = "Data",
                   .sliderLow = 0.005,
                   .sliderHigh = 0.2},
                  seed},
                 grid});
}

Parameter alphaParameter(std::string automatic, const Condition& condition) {
  return {
      .signature = param::alpha,
      .label = "Weight α",
      .help = "The objective is the data's misfit and α times χ² of the patterns. Automatic is " +
              std::move(automatic),
      .min = 0,
      .max = 1e6,
      .group = "Search",
      .relevantIf = condition,
      .sliderLow = 0,
      .sliderHigh = 0.18};
}

OutputSpec modelOutput(std::string help) {
  return {"model", "Model", std::move(help)};
}

std::vector<OutputSpec> inversionTables() {
  return {
      {"objective", "Objective",
       "Along the search: half the sum of the squared residuals in errors, and the prior's term.",
       OutputKind::table, "ti"},
      {"comparison", "Scores",
       "The misfit, where 1 is the noise; χ² of the patterns; and the share of cells equal to the "
       "truth. For the model, and for what it is compared with.",
       OutputKind::table}};
}

std::vector<StatisticSpec> inversionStatistics(const std::vector<StatisticSpec>& own) {
  std::vector<StatisticSpec> all{
      {"misfit", "Misfit", "The mean squared residual, in errors. 1 is the level of the noise."},
      {"agreement", "Accuracy", "The share of the cells that equal the truth."},
      {"chiSquare", "", "The distance of the model's patterns from the training image's."},
      {"acceptance", "", "The share of the proposed changes that were accepted."}};
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

Geometry inversionGrid(const Job& job, const Arguments& arguments, const PointSet& places,
                       int side) {
  if (const Grid* truth = job.grid("truth")) return truth->geometry;
  const auto [low, high] = bounds(places.data);
  const Grid* image = job.grid("ti");
  const double cell = roundStep(std::max({high.x - low.x, high.y - low.y, 1e-6}) / side);
  const bool imageHasCells = image != nullptr && image->geometry.cell != Geometry{}.cell;
  return chooseGeometry(
      arguments, places,
      {{side, side, 1}, {}, imageHasCells ? image->geometry.cell : Point{cell, cell, 10}});
}

void addNoise(Observations& observations, const Arguments& arguments) {
  Random random = Random(static_cast<uint64_t>(arguments.number(param::noiseSeed))).child(-1);
  for (size_t i = 0; i < observations.values.size(); ++i)
    observations.values[i] += observations.errors[i] * random.normal();
}

double agreement(const Job& job, std::span<const float> model) {
  const Grid* truth = job.grid("truth");
  if (truth == nullptr || !distinctValues(truth->values)) return NAN;
  double equal = 0;
  for (size_t i = 0; i < model.size(); ++i) equal += model[i] == truth->values[i] ? 1 : 0;
  return equal / static_cast<double>(summarize(truth->values).count);
}

Result runInversion(Walk& walk, int steps, const Runtime& runtime,
                    const std::function<Result(std::vector<float>)>& describe,
                    const std::function<void()>& afterStep) {
  Table objective("objective", {"iteration", "dataTerm", "priorTerm"});
  const auto soFar = [&] {
    Result result = describe(walk.best());
    result.tables.push_back(objective);
    result.statistics["acceptance"] = walk.acceptance();
    return result;
  };
  const std::function<Result()> preview = [&] {
    Result result = soFar();
    const Output model = result.outputs.front();
    result.outputs.push_back({"current", model.geometry, {}, walk.current(), model.classes});
    return result;
  };
  follow(
      walk, steps, runtime.context,
      [&] { objective.add({1.0 * walk.steps(), walk.energy().data, walk.energy().prior}); },
      [&] {
        if (afterStep) afterStep();
        runtime.offerPreview(preview);
      });
  return soFar();
}

void addComparison(Table comparison, Result& result) {
  for (const std::string& column : comparison.columns) {
    if (const double value = comparison.at(0, column); !std::isnan(value))
      result.statistics[column] = value;
  }
  result.tables.push_back(std::move(comparison));
}

void warnOfMisfit(const char* advice, Result& result) {
  if (const double misfit = result.statistics.at("misfit"); misfit > 4)
    result.warnings.push_back(concat("The model misses the data by ", rounded(std::sqrt(misfit), 2),
                                     " times their error. ", advice));
}

}  // namespace geoloom
