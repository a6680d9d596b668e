#include "spectral/gaussian.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "catalog/covariance_parameters.hpp"
#include "catalog/ensemble.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/methods/all.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// Fewer data say too little about a distribution to adopt it unasked.
constexpr size_t leastForNormalScores = 10;

std::vector<Parameter> dataParameters() {
  return {
      {.key = "transform",
       .label = "Transform",
       .help = "Simulate normal scores, so that realizations take the data's histogram. Automatic "
               "does so for ten or more data, unless a partial sill or a mean is given.",
       .type = ValueType::choice,
       .fallback = std::string("auto"),
       .choices = {"auto", "none", "normal-score"},
       .group = "Values"},
      {.key = "mean",
       .label = "Mean",
       .help = "The known mean. Automatic is the data's, or 0 without data or with normal scores.",
       .group = "Values",
       .advanced = true},
      {.key = "snap",
       .label = "Snap data to cells",
       .help = "Move each datum to its cell's centre, so that the cell shows it exactly.",
       .type = ValueType::flag,
       .fallback = false,
       .group = "Values",
       .advanced = true},
  };
}

struct Plan {
  Geometry geometry;
  GaussianOptions options;
  Result result;  ///< With the settings and warnings so far.
};

bool usesNormalScores(const Arguments& arguments, const Summary& data) {
  if (arguments.text("transform") != "auto") return arguments.text("transform") != "none";
  bool inDataUnits =
      arguments.has("partialSill") || arguments.has("mean") || arguments.number("nugget") >= 1;
  for (int i = 1; i < maxStructures; ++i)
    inDataUnits = inDataUnits || arguments.numberOr(structureKey("partialSill", i), 0) >= 1;
  return !inDataUnits && data.count >= leastForNormalScores && data.variance > 0;
}

/// A sixth of the map and a quarter of the height, to two digits.
Point usualRange(const Geometry& geometry) {
  const Point cell = geometry.cell;
  const double plan = toDigits(std::max(geometry.size.x * cell.x, geometry.size.y * cell.y) / 6, 2);
  return {plan, plan, geometry.isVolume() ? toDigits(geometry.size.z * cell.z / 4, 2) : plan};
}

void warnOfUnfitSill(const Summary& data, Plan& plan) {
  const double sill = plan.options.model.sill();
  if (plan.options.normalScores && std::abs(plan.options.mean) > 1) {
    plan.result.warnings.push_back(
        concat("The mean of ", plan.options.mean,
               " applies to the normal scores, whose own mean is 0. Leave it out."));
  }
  if (plan.options.normalScores && std::abs(sill - 1) > 0.25) {
    plan.result.warnings.push_back(
        concat("Normal scores have a variance of 1, but the model's sill is ", rounded(sill, 3),
               ", so realizations will not have the data's histogram."));
  } else if (!plan.options.normalScores && data.count >= leastForNormalScores &&
             data.variance > 0 && (data.variance > 10 * sill || 10 * data.variance < sill)) {
    plan.result.warnings.push_back(
        concat("The model's sill is ", rounded(sill, 3), ", but the data's variance is ",
               rounded(data.variance, 3),
               ". Give a sill in the data's units, or set \"transform\" to normal-score."));
  }
}

Plan makePlan(const Job& job, const Arguments& arguments) {
  const PointSet& points = job.points("data");
  // Sorted, so that not even the last digit of the mean depends on the order of the rows.
  std::vector<double> values = points.values();
  std::sort(values.begin(), values.end());
  const Summary data = summarize(values);
  Plan plan{chooseGeometry(arguments, points, usualFieldGrid)};
  Values& settings = plan.result.settings = arguments.values();
  GaussianOptions& options = plan.options;
  options.normalScores = usesNormalScores(arguments, data);
  options.snap = arguments.flag("snap");
  const bool inDataUnits = !options.normalScores && data.count > 0;
  options.mean = arguments.numberOr("mean", inDataUnits ? data.mean : 0);
  const bool dataVary = data.variance > 0;
  options.model = chooseCovariance(
      arguments, {inDataUnits && dataVary ? data.variance : 1, dataVary, usualRange(plan.geometry)},
      settings);
  recordGeometry(plan.geometry, settings);
  settings["mean"] = options.mean;
  settings["transform"] = std::string(options.normalScores ? "normal-score" : "none");
  warnOfUnfitSill(data, plan);
  return plan;
}

std::shared_ptr<const MovingAverage> keptSpectrum(const Plan& plan, const Runtime& runtime) {
  const Covariance covariance(plan.options.model);
  if (covariance.continuous({}) == 0) return nullptr;
  Fingerprint key = Fingerprint().add(plan.geometry);
  for (const Structure& s : plan.options.model.structures) {
    for (const double number : {1.0 * static_cast<int>(s.type), s.partialSill, s.range.x, s.range.y,
                                s.range.z, s.azimuth, s.dip, s.tilt, s.smoothness}) {
      key.add(number);
    }
  }
  return runtime.cache.get<MovingAverage>(
      "spectrum", key, [&] { return MovingAverage(plan.geometry, covariance, runtime.context); });
}

}  // namespace

Method GaussianMethod::describe() {
  Method method{
      "gaussian",
      "Gaussian field",
      "Fields",
      "Draws Gaussian random fields by the FFT moving average, conditioned by kriging.",
      "M. Le Ravalec, B. Noetinger and L. Y. Hu, The FFT moving average (FFT-MA) generator, "
      "Mathematical Geology 32, 2000",
      {{"data", "Data", "Points that every realization passes through, at their true positions."}},
      covarianceParameters(),
      ensembleOutputs(false)};
  for (const auto& more : {dataParameters(), gridParameters(), ensembleParameters()}) {
    method.parameters.insert(method.parameters.end(), more.begin(), more.end());
  }
  return method;
}

Job GaussianMethod::example() {
  const PointSet wells{{{{48, 60}, 1.6},
                        {{70, 190}, -1.2},
                        {{128, 128}, 0.4},
                        {{150, 40}, -1.7},
                        {{190, 205}, 1.9},
                        {{215, 110}, -0.5}},
                       "value"};
  return {"gaussian",
          {{"grid", Numbers{256, 256}},
           {"model", std::string("spherical")},
           {"range", Numbers{80, 35}},
           {"azimuth", 60.0},
           {"partialSill", 1.0},
           {"mean", 0.0},
           {"realizations", 24.0}},
          {{"data", std::make_shared<const PointSet>(wells)}}};
}

Cost GaussianMethod::cost(const Job& job, const Arguments& arguments) {
  const Plan plan = makePlan(job, arguments);
  const double torus =
      volume(MovingAverage::initialTorus(plan.geometry, Covariance(plan.options.model)));
  const auto data =
      static_cast<double>(std::min<size_t>(job.points("data").data.size(), limits::krigingData));
  const double each = 1e-8 * torus + 2e-9 * data * volume(plan.geometry.size);
  return {ensembleBytes(plan.geometry, arguments, 0) + 2 * torus + 8 * data * data, 5 * torus,
          1e-10 * data * data * data + arguments.number("realizations") * each};
}

Result GaussianMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  Plan plan = makePlan(job, arguments);
  const PointSet& data = job.points("data");
  // Factorizing n data costs about as much as n² / 20 cells of conditioned realizations.
  const double factorizing = std::pow(static_cast<double>(data.data.size()), 2) / 20;
  const double setUp =
      factorizing / (factorizing + volume(plan.geometry.size) * arguments.number("realizations"));
  const auto simulation = runtime.cache.get<GaussianSimulation>(
      "gaussian", Fingerprint().add(data).addModel(plan.result.settings), [&] {
        return GaussianSimulation(plan.geometry, data, plan.options, runtime.context.part(setUp),
                                  keptSpectrum(plan, runtime.part(0)));
      });
  Result& result = plan.result;
  result.warnings.insert(result.warnings.end(), simulation->warnings().begin(),
                         simulation->warnings().end());
  result.outputs.push_back(simulateEnsemble(
      plan.geometry, {}, arguments, runtime.part(1 - setUp),
      [&](Random random, std::span<float> field, const Context& context, const auto& /*glimpse*/) {
        simulation->realize(random, field, context);
      }));
  return std::move(result);
}

}  // namespace geoloom
