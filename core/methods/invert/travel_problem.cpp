#include "methods/invert/travel_problem.hpp"

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/common/data_parameters.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/invert/inversion.hpp"
#include "methods/invert/keys.hpp"
#include "model/classes.hpp"
#include "stats/variogram/grid_variogram.hpp"

namespace geoloom {
namespace {

std::vector<Category> sectionClasses(const Job& job) {
  std::vector<float> values;
  for (const char* key : {"ti", "truth"}) {
    if (job.grid(key) == nullptr) continue;
    const std::vector<float> own = classesIn(job.grid(key)->values, job.grid(key)->classes, key);
    values.insert(values.end(), own.begin(), own.end());
  }
  return values.empty() ? std::vector<Category>{}
                        : namedClasses(job, classesIn(values, {}, "truth"));
}

/// The practical range, in cells, of the exponential model that reaches half its sill where the
/// image does.
double halfSillRange(Int3 size, std::span<const float> values, int axis) {
  const double half = summarize(values).variance / 2;
  Int3 lag;
  for (lag[axis] = 1; lag[axis] < size[axis] / 2 && gridVariogram(size, values, lag, 3) < half;)
    ++lag[axis];
  return lag[axis] * 3 / std::numbers::ln2;
}

}  // namespace

TravelProblem::TravelProblem(const Job& job, const Arguments& arguments, const TravelSurvey& survey,
                             Result start, const Runtime& runtime)
    : job_(job),
      arguments_(arguments),
      context_(runtime.context.part(0)),
      common_(std::move(start)),
      forward_(survey.section, survey.rays, arguments.choice(param::rays)),
      classes_(sectionClasses(job)) {
  const Geometry& section = survey.section;
  recordGeometry(section, settings());
  chooseVelocities(survey);
  observe(survey);
  runtime.context.advance(0.2);
  smooth_ = std::make_shared<SmoothModel>(
      leastSquaresSlowness(forward_, observed_, gaussianPrior(), runtime.context.part(0.6)));
  if (!smooth_->converged)
    common_.warnings.emplace_back(R"(The least-squares solver did not converge. Raise "noise".)");

  std::vector<RayPath> paths;
  forward_.through(smooth_->slowness, context_, &paths);
  Output coverage{"coverage", section, {}, std::vector<float>(section.cells())};
  for (const RayPath& path : paths) {
    for (const auto [cell, length] : path) coverage.values[cell] += static_cast<float>(length);
  }
  common_.outputs.push_back(std::move(coverage));
  if (const Grid* truth = job.grid("truth"))
    common_.outputs.push_back({"truth", section, {}, truth->values, classes_});
  runtime.context.advance(0.2);
}

void TravelProblem::chooseVelocities(const TravelSurvey& survey) {
  const double apparent = survey.given.values.empty() ? 1750 : survey.meanVelocity();
  const double factor = apparent > 1600 && apparent < 2000 ? 1 : apparent / 1750;
  const auto steps = static_cast<double>(std::max<size_t>(classes_.size(), 2) - 1);
  for (int k = 0; k < classes_.size(); ++k)
    velocities_.push_back(toDigits(factor * (1600 + 400 * k / steps), 3));
  if (classes_.empty()) return;
  if (arguments_.has(param::velocities)) velocities_ = arguments_.list(param::velocities);
  if (velocities_.size() != classes_.size())
    refuse(R"("velocities" has )", counted(velocities_.size(), "number"), ", but there are ",
           counted(classes_.size(), "class", "classes"), ". Give one for each.");
  const Summary range = summarize(velocities_);
  if (!survey.given.values.empty() && !(apparent > range.min / 2 && apparent < 2 * range.max &&
                                        range.min >= 1e-12 && range.max <= 1e12))
    refuse("The times give a mean velocity of ", rounded(apparent, 4), R"(, but "velocities" is )",
           valueText(velocities_), ". Give them in the units of the table.");
  settings().set(param::velocities, velocities_);
}

void TravelProblem::observe(const TravelSurvey& survey) {
  const bool isMade = survey.given.values.empty();
  observed_ = survey.given;
  if (isMade) {
    const std::vector<float>& truth = job_.grid("truth")->values;
    observed_.values = forward_.through(slownessOf(truth), context_);
    if (const size_t unknown = truth.size() - summarize(truth).count; unknown > 0)
      common_.warnings.push_back(concat("The truth has ", counted(unknown, "unknown cell"),
                                        ", taken as ", inQuotes(classes_.front().name), "."));
  }
  if (observed_.errors.empty())
    observed_.errors.assign(observed_.values.size(),
                            arguments_.number(param::noise) * summarize(observed_.values).mean);
  if (isMade) addNoise(observed_, arguments_);
  if (survey.leftOut > 0)
    common_.warnings.push_back(concat("Left out ", counted(survey.leftOut, "row"),
                                      " without two different ends and a time above 0."));
}

GaussianPrior TravelProblem::gaussianPrior() {
  const Geometry& section = forward_.section();
  const Numbers lengths = forward_.through(std::vector(section.cells(), 1.F), context_);
  GaussianPrior prior{summarize(observed_.values).mean / summarize(lengths).mean};
  if (!(prior.mean > 0)) refuse(R"(The noise drowns the times. Lower "noise", or add stations.)");
  prior.deviation = prior.mean / 10;
  prior.range = section.lag(section.size) * 0.2;
  if (const Grid* image = job_.grid("ti")) {
    const std::vector<float> slowness = slownessOf(image->values);
    prior.deviation = std::sqrt(summarize(slowness).variance);
    for (int axis = 0; axis < 2; ++axis)
      prior.range[axis] =
          toDigits(section.cell[axis] * halfSillRange(image->geometry.size, slowness, axis), 2);
  }
  if (arguments_.has(param::smoothing)) prior.range = arguments_.triple(param::smoothing);
  settings().set(param::smoothing, Numbers{prior.range.x, prior.range.y});
  return prior;
}

std::vector<float> TravelProblem::slownessOf(std::span<const float> model) const {
  std::vector<float> slowness(model.size());
  std::transform(model.begin(), model.end(), slowness.begin(), [&](float value) {
    return 1 / velocities_[std::max(0, classIndex(classes_, value))];
  });
  return slowness;
}

Numbers TravelProblem::score(const char* name, std::span<const float> slowness,
                             std::span<const float> model, Table& table) const {
  Numbers times = forward_.through(slowness, context_);
  table.add(name, {observed_.meanSquare(times), chiSquare_ ? chiSquare_(model) : NAN,
                   agreement(job_, model)});
  return times;
}

std::vector<uint8_t> TravelProblem::smoothCodes(std::span<const float> classes) const {
  const std::vector<float> levels = slownessOf(classes);
  std::vector<uint8_t> codes;
  for (const float own : smooth_->slowness) {
    const auto isNearer = [own](float a, float b) { return std::abs(a - own) < std::abs(b - own); };
    codes.push_back(std::min_element(levels.begin(), levels.end(), isNearer) - levels.begin());
  }
  return codes;
}

void TravelProblem::compareBy(Measure chiSquare) {
  chiSquare_ = std::move(chiSquare);
  std::vector<float> values;
  values.reserve(classes_.size());
  for (const Category& category : classes_) values.push_back(category.value);
  const std::vector<float> cut = values.empty() ? values : byClass(smoothCodes(values), values);
  smoothTimes_ = score("Least squares", smooth_->slowness, cut, others_);
  if (const Grid* truth = job_.grid("truth"))
    score("Truth", slownessOf(truth->values), truth->values, others_);
}

Table TravelProblem::timesTable(const Numbers& modelled) const {
  Table table("times", {"x", "y", "z", "receiverX", "receiverY", "time", "error", "modelled"});
  for (size_t i = 0; const auto& [from, to] : forward_.rays()) {
    table.add(
        {from.x, from.y, 0, to.x, to.y, observed_.values[i], observed_.errors[i], modelled[i]});
    ++i;
  }
  return table;
}

Output TravelProblem::velocityMap(const char* name) const {
  Output map{name, forward_.section(), {}, smooth_->slowness};
  for (float& value : map.values) value = 1 / value;
  return map;
}

Result TravelProblem::describe(std::vector<float> model) const {
  Result result = common_;
  Table comparison(others_.name, others_.columns);
  result.tables.push_back(timesTable(score("Model", slownessOf(model), model, comparison)));
  comparison.append(others_);
  addComparison(std::move(comparison), result);
  result.outputs.insert(
      result.outputs.begin(),
      {{"model", forward_.section(), {}, std::move(model), classes_}, velocityMap("smooth")});
  return result;
}

Result TravelProblem::describeSmooth() const {
  Result result = common_;
  result.tables.push_back(timesTable(smoothTimes_));
  addComparison(others_, result);
  result.outputs.insert(result.outputs.begin(), velocityMap("model"));
  return result;
}

}  // namespace geoloom
