#include "methods/fields/model_choice.hpp"

#include <algorithm>

#include "methods/fields/keys.hpp"
#include "stats/normal_scores.hpp"
#include "stats/variogram/variogram_fit.hpp"

namespace geoloom {

namespace param {

constexpr FlagKey isotropic{"isotropic"};

}  // namespace param

namespace {

/// A sixth of the map and a quarter of the height, to two digits.
Point usualRange(const Geometry& geometry) {
  const Point extent = geometry.lag(geometry.size);
  const double plan = toDigits(std::max(extent.x, extent.y) / 6, 2);
  return {plan, plan, geometry.isVolume() ? toDigits(extent.z / 4, 2) : plan};
}

Freedom freedomOf(const Arguments& arguments) {
  Freedom freedom{!arguments.has(param::nugget),
                  {},
                  !arguments.flag(param::isotropic),
                  !arguments.has(param::azimuth)};
  for (const int index : structuresInUse(arguments)) {
    freedom.structures.push_back({!arguments.has(param::structures[index].partialSill),
                                  !arguments.has(param::structures[index].range)});
  }
  return freedom;
}

void roundOff(CovarianceModel& model, const Freedom& freedom) {
  if (freedom.nugget) model.nugget = toDigits(model.nugget, 4);
  for (size_t i = 0; i < model.structures.size(); ++i) {
    Structure& structure = model.structures[i];
    if (freedom.structures[i].partialSill)
      structure.partialSill = toDigits(structure.partialSill, 4);
    if (!freedom.structures[i].range) continue;
    for (int axis = 0; axis < 3; ++axis) structure.range[axis] = toDigits(structure.range[axis], 4);
    if (freedom.azimuth) structure.azimuth = std::round(10 * structure.azimuth) / 10;
  }
}

double skewness(std::span<const double> values) {
  const Summary summary = summarize(values);
  double cubes = 0;
  for (const double value : values) cubes += std::pow(value - summary.mean, 3);
  return cubes / values.size() / std::pow(summary.variance, 1.5);
}

/// A few high values, sampled closely, swamp the short lags of a skewed variable. The ranks keep
/// the same continuity without them. Empty where the values themselves are to be fitted.
std::vector<Datum> scoresToFit(const FitSource& source, FitTo fitTo) {
  if (source.sill || !source.points || fitTo == FitTo::values) return {};
  std::vector<Datum> data = source.points();
  const std::vector<double> values = valuesOf(data);
  if (fitTo == FitTo::automatic && !(std::abs(skewness(values)) > 1)) return {};
  const NormalScores scores(values);
  for (Datum& datum : data) datum.value = scores.score(datum.value);
  return data;
}

/// Σ N γ / h: a variogram's height, mostly at the short lags that kriging rests on.
double levelOf(const Pairs& pairs, const Lags& lags, const Context& context) {
  double sum = 0;
  for (const VariogramPoint& p : experimentalVariogram(pairs, lags, {}, context))
    sum += p.pairs * p.gamma / p.lag;
  return sum;
}

struct Fit : VariogramFit {
  bool ofScores = false;
};

bool sillsAreFree(const Freedom& freedom, const CovarianceModel& start) {
  return (freedom.nugget || start.nugget == 0) &&
         std::all_of(freedom.structures.begin(), freedom.structures.end(),
                     [](const auto& structure) { return structure.partialSill; });
}

/// A sill that is known is held during the fit. To impose it afterwards would scale the short lags
/// too, and on those the conditioning rests.
Freedom withSillOf(const Pairs& pairs, Freedom freedom) {
  freedom.sill = pairs.variance;
  return freedom;
}

Fit fitSource(const FitSource& source, FitTo fitTo, const CovarianceModel& start,
              const Freedom& freedom, const Context& context) {
  const Pairs pairs = source.pairs();
  const Lags lags = source.lags.value_or(Lags::suiting(pairs.extent));
  const bool free = sillsAreFree(freedom, start);
  const std::vector<Datum> scores = scoresToFit(source, free ? fitTo : FitTo::values);
  if (scores.empty()) {
    const Freedom left = source.sill && free ? withSillOf(pairs, freedom) : freedom;
    return {fitVariogram(pairs, lags, start, left, context), source.sill.has_value()};
  }
  const Pairs ofScores = pairsOfPoints(scores);
  VariogramFit fit =
      fitVariogram(ofScores, lags, start, withSillOf(ofScores, freedom), context.part(0.6));
  const double factor =
      levelOf(pairs, lags, context.part(0.2)) / levelOf(ofScores, lags, context.part(0.2));
  fit.fitted = fit.fitted && factor > 0;
  if (fit.fitted) fit.model = fit.model.withSill(factor * fit.model.sill());
  return {fit, true};
}

/// The mean of the model's variogram round the compass.
double meanVariogram(const Covariance& covariance, double lag) {
  constexpr int steps = 36;
  double sum = 0;
  for (int i = 0; i < steps; ++i)
    sum += covariance.variogram(bearing((i + 0.5) * 180 / steps) * lag);
  return sum / steps;
}

}  // namespace

std::vector<Parameter> modelParameters() {
  std::vector<Parameter> list = covarianceParameters();
  const auto nested = std::find_if(list.begin(), list.end(), [](const Parameter& p) {
    return p.is(param::structures[1].model);
  });
  list.insert(nested,
              {{.signature = param::isotropic,
                .label = "Fit without anisotropy",
                .help = "Give a fitted model one range in plan, whatever the directions show.",
                .defaultValue = false,
                .group = "Covariance",
                .advanced = true,
                .family = covarianceFamily},
               {.signature = param::fitTo,
                .label = "Fit to",
                .help = "The values, or their normal scores with the sill scaled back. Automatic "
                        "takes the scores of points with a skewness above 1.",
                .defaultValue = param::fitTo.encode(FitTo::automatic),
                .group = "Covariance",
                .advanced = true,
                .family = covarianceFamily}});
  return list;
}

CovarianceModel startingModel(const Arguments& arguments, const Geometry& geometry,
                              const Summary& variable, Values& settings) {
  const bool varies = variable.variance > 0;
  return chooseCovariance(arguments, {varies ? variable.variance : 1, varies, usualRange(geometry)},
                          settings);
}

bool wantsFit(const Arguments& arguments, const Summary& variable) {
  return !arguments.has(param::range) && arguments.choice(param::model) &&
         variable.count >= leastForFit && variable.max > variable.min;
}

CovarianceModel fitModel(const Arguments& arguments, const CovarianceModel& start,
                         const FitSource& source, const Runtime& runtime, Result& result) {
  const Freedom freedom = freedomOf(arguments);
  const auto fit =
      runtime.cache.get<Fit>("fit", Fingerprint(source.key).add(arguments.upTo(Stage::model)), [&] {
        return fitSource(source, arguments.choice(param::fitTo), start, freedom, runtime.context);
      });
  if (!fit->fitted) {
    result.warnings.emplace_back(
        "Too few pairs of data lie near each other and differ to fit a variogram, so the model is "
        "a guess.");
    return start;
  }
  CovarianceModel model = fit->model;
  if (source.sill && sillsAreFree(freedom, start)) model = model.withSill(*source.sill);
  roundOff(model, freedom);
  recordCovariance(arguments, model, result.settings);
  result.statistics["fitted"] = 1;
  result.settings.set(param::fitTo, fit->ofScores ? FitTo::scores : FitTo::values);
  if (fit->beyondLags) {
    result.warnings.emplace_back(
        "The variogram still rises at the longest lag, so the fitted range is uncertain. The data "
        "may have a trend.");
  }
  if (model.nugget > 0.9 * model.sill()) {
    result.warnings.emplace_back(
        "The fitted model is nearly all nugget: the data show little correlation at their "
        "spacing.");
  }
  return model;
}

Table variogramTable(const Pairs& pairs, const Lags& lags, const CovarianceModel& model,
                     std::vector<double> azimuths, double tolerance, const Context& context) {
  const Covariance covariance(model);
  const double major = model.structures.empty() ? 0 : model.structures[0].azimuth;
  if (azimuths.empty()) azimuths = {std::fmod(major + 720, 180), std::fmod(major + 810, 180)};
  const bool isVolume = pairs.extent.z > 0;
  const Context share = context.part(1.0 / (azimuths.size() + (isVolume ? 2 : 1)));
  Table table("variogram", {"azimuth", "dip", "lag", "gamma", "pairs", "model"});
  for (const VariogramPoint& p : experimentalVariogram(pairs, lags, {}, share))
    table.add(
        {NAN, NAN, p.lag, p.gamma, p.pairs, isVolume ? NAN : meanVariogram(covariance, p.lag)});
  // In a flat volume, a cone as wide in dip as in plan would take in every layer.
  const double width = std::max(pairs.extent.x, pairs.extent.y);
  const double flatness = isVolume && pairs.extent.z < width ? pairs.extent.z / width : 1;
  const double inDip =
      tolerance < 90 ? std::atan(flatness * std::tan(tolerance * degree)) / degree : 90;
  for (const double azimuth : azimuths) {
    for (const VariogramPoint& p :
         experimentalVariogram(pairs, lags, {azimuth, 0, tolerance, inDip}, share))
      table.add(
          {azimuth, 0, p.lag, p.gamma, p.pairs, covariance.variogram(bearing(azimuth) * p.lag)});
  }
  if (!isVolume) return table;
  for (const VariogramPoint& p : experimentalVariogram(pairs, {lags.width * flatness, lags.count},
                                                       {0, 90, 90, tolerance}, share))
    table.add({0, 90, p.lag, p.gamma, p.pairs, covariance.variogram({0, 0, p.lag})});
  return table;
}

}  // namespace geoloom
