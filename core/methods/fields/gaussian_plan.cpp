#include "methods/fields/gaussian_plan.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/matrix.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/fields/model_choice.hpp"

namespace geoloom {
namespace {

std::vector<Parameter> valueParameters() {
  return {
      transformParameter(
          "Simulate normal scores, so that realizations take the data's histogram. Automatic "
          "does so for ten or more data, unless a partial sill or a mean is given."),
      declusterParameter(),
      {.signature = param::mean,
       .label = "Mean",
       .help = "The known mean. Automatic is the data's, or 0 without data or with normal scores.",
       .group = "Values",
       .advanced = true,
       .family = "gaussian field",
       .chosenFor = "data"},
      snapParameter(),
  };
}

void warnOfUnfitSill(const Summary& data, GaussianPlan& plan) {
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

double meanOf(const GaussianPlan& plan, const Summary& data) {
  if (plan.options.normalScores || data.count == 0) return 0;
  if (!plan.options.decluster) return data.mean;
  const GaussianData placed(plan.points, plan.geometry, plan.options);
  return dot(placed.weights, valuesOf(placed.data)) / placed.data.size();
}

}  // namespace

Method describeGaussianMethod(Method heading, const std::vector<Parameter>& own) {
  heading.inputs = {
      {"data", "Data", "Points that every realization passes through, at their true positions."}};
  heading.parameters =
      joined({modelParameters(), own, valueParameters(), gridParameters(), ensembleParameters()});
  heading.outputs = ensembleOutputs(false);
  heading.statistics.push_back(fittedStatistic());
  return heading;
}

GaussianPlan::GaussianPlan(const Job& job, const Arguments& arguments, const Runtime* runtime)
    : points(job.points("data")), geometry(chooseGeometry(arguments, points, usualFieldGrid)) {
  const Summary data = summaryOf(points);
  Values& settings = result.settings = arguments.values();
  options.normalScores = usesNormalScores(arguments, data);
  options.snap = arguments.flag(param::snap);
  options.decluster = arguments.flag(param::decluster);
  options.mean = arguments.has(param::mean) || runtime == nullptr
                     ? arguments.numberOr(param::mean, 0)
                     : meanOf(*this, data);
  Summary variable = data;
  if (options.normalScores) variable.variance = 1;
  options.model = startingModel(arguments, geometry, variable, settings);
  if (runtime != nullptr && wantsFit(arguments, data)) {
    const FitSource source{
        Fingerprint().add(points),
        [&] { return pairsOfPoints(GaussianData(points, geometry, options).simulated()); },
        std::nullopt, options.normalScores ? std::optional(1.0) : std::nullopt,
        [&] { return GaussianData(points, geometry, options).data; }};
    options.model = fitModel(arguments, options.model, source, runtime->part(0), result);
  }
  recordGeometry(geometry, settings);
  settings.set(param::mean, options.mean);
  recordTransform(options.normalScores, settings);
  warnOfUnfitSill(data, *this);
}

ReferenceStatistics GaussianPlan::reference() const {
  ReferenceStatistics wanted{.mean = options.mean, .model = options.model};
  if (const GaussianData data(points, geometry, options); data.scores) {
    wanted.sample = valuesOf(data.data);
    wanted.weights = data.weights;
    wanted.transform = [scores = *data.scores](double value) { return scores.score(value); };
  }
  return wanted;
}

Cost conditioningCost(const GaussianPlan& plan, const Arguments& arguments) {
  const double data = std::min<size_t>(plan.points.data.size(), limits::krigingData);
  const double kriged = arguments.number(param::realizations) * volume(plan.geometry.size);
  return {ensembleBytes(plan.geometry, arguments, 0) + 8 * data * data, 0,
          1e-10 * data * data * data + 2e-9 * data * kriged};
}

double setUpShare(const GaussianPlan& plan, const Arguments& arguments) {
  // Factorizing n data costs about as much as n² / 20 cells of conditioned realizations.
  const double factorizing = std::pow(static_cast<double>(plan.points.data.size()), 2) / 20;
  return factorizing /
         (factorizing + volume(plan.geometry.size) * arguments.number(param::realizations));
}

}  // namespace geoloom
