#include "stats/variogram/variogram_fit.hpp"

#include <algorithm>
#include <cmath>

#include "base/matrix.hpp"
#include "base/minimize.hpp"
#include "stats/variogram/fit_bins.hpp"

namespace geoloom {
namespace {

/// Fisher's F that anisotropy must reach. Bins share their data, so the usual 3 is too lax.
constexpr double leastF = 6;
constexpr double longestRange = 3;  ///< In units of the longest lag.
constexpr double greatestRatio = 10;

/// Few data leave the ratio of the ranges loose, and it would often run to its limit.
double ratioPenalty(const Structure& structure) {
  return 1 + 0.02 * std::pow(std::log(structure.range.x / structure.range.y), 2);
}

/// The least squares solution with no negative part, found by dropping the most negative in turn.
std::vector<double> nonNegativeLeastSquares(Matrix a, std::span<const double> b) {
  while (true) {
    std::vector<double> x = leastSquares(a, b);
    const auto least = std::min_element(x.begin(), x.end());
    if (!(*least < 0)) return x;
    scale(a.column(static_cast<int>(least - x.begin())), 0);
  }
}

/// The search is over ranges and axes. For each trial, the best sills follow by linear algebra.
///
/// The variables are the logarithm of each free range; in a volume that of the vertical ratio;
/// and for anisotropy ln(ratio) · (cos 2θ, sin 2θ), which stays smooth through isotropy.
class Problem {
 public:
  Problem(const FitBins& bins, const Lags& lags, const CovarianceModel& start, Freedom freedom)
      : bins_(bins), lags_(lags), start_(start), freedom_(std::move(freedom)) {
    for (const Structure& structure : start.structures) {
      shapes_.emplace_back(
          CovarianceModel{0, {{.type = structure.type, .smoothness = structure.smoothness}}});
    }
  }

  Minimum solve(bool anisotropic, const Context& context) const {
    std::vector<std::vector<double>> starts;
    for (const double share : {0.1, 0.3, 0.9}) starts.push_back(startAt(share, anisotropic));
    const auto misfit = [&](std::span<const double> variables) {
      context.advance(0);
      CovarianceModel model = shaped(variables);
      return fitSills(model) * (anisotropic ? ratioPenalty(model.structures[0]) : 1);
    };
    return minimize(misfit, starts, 1e-7);
  }

  CovarianceModel modelAt(std::span<const double> variables) const {
    CovarianceModel model = shaped(variables);
    fitSills(model);
    return model;
  }

 private:
  std::vector<double> startAt(double share, bool anisotropic) const {
    std::vector<double> variables;
    for (const Freedom::OfStructure& structure : freedom_.structures) {
      if (structure.range) variables.push_back(std::log(share));
      share *= 2.5;
    }
    if (bins_.verticalScale > 0) variables.push_back(0);
    if (anisotropic) variables.resize(variables.size() + (freedom_.azimuth ? 2 : 1));
    return variables;
  }

  CovarianceModel shaped(std::span<const double> variables) const {
    const auto freeRanges = std::count_if(freedom_.structures.begin(), freedom_.structures.end(),
                                          [](const auto& structure) { return structure.range; });
    std::span<const double> axes = variables.subspan(freeRanges);
    double vertical = 1;
    if (bins_.verticalScale > 0) {
      vertical = bins_.verticalScale * std::exp(std::clamp(axes[0], -5.0, 5.0));
      axes = axes.subspan(1);
    }
    const double logRatio = axes.empty()       ? 0
                            : axes.size() == 1 ? axes[0]
                                               : std::hypot(axes[0], axes[1]);
    const double stretch = std::clamp(std::exp(logRatio), 1 / greatestRatio, greatestRatio);
    CovarianceModel model = start_;
    for (size_t i = 0, next = 0; i < model.structures.size(); ++i) {
      if (!freedom_.structures[i].range) continue;
      const double range = std::clamp(lags_.reach() * std::exp(variables[next++]),
                                      bins_.shortestLag, longestRange * lags_.reach());
      Structure& structure = model.structures[i];
      structure.range = {range * std::sqrt(stretch), range / std::sqrt(stretch), range * vertical};
      if (bins_.verticalScale == 0) structure.range.z = structure.range.y;
      if (axes.size() == 2)
        structure.azimuth = std::fmod(std::atan2(axes[1], axes[0]) / degree / 2 + 180, 180);
    }
    return model;
  }

  /// Sets the free sills, and returns the weighted sum of squared errors.
  double fitSills(CovarianceModel& model) const {
    const auto count = static_cast<int>(bins_.bins.size());
    Matrix design(count + 1, 1 + static_cast<int>(shapes_.size()));
    std::vector<double> errors(count + 1);
    for (int i = 0; i < count; ++i) {
      design(i, 0) = std::sqrt(bins_.bins[i].weight);
      errors[i] = design(i, 0) * bins_.bins[i].gamma;
    }
    if (freedom_.sill) {
      // One more bin, at an infinite lag, that outweighs all the others.
      const double weight = 1e3 * std::sqrt(dot(design.column(0), design.column(0)));
      for (int j = 0; j < design.columns(); ++j) design(count, j) = weight;
      errors[count] = weight * *freedom_.sill;
    }
    std::vector<std::pair<double*, bool>> sills{{&model.nugget, freedom_.nugget}};
    for (int s = 0; s < shapes_.size(); ++s) {
      const Metric metric = metricOf(model.structures[s]);
      for (int i = 0; i < count; ++i) {
        const Point reduced = metric.reduce(bins_.bins[i].lag);
        design(i, s + 1) = design(i, 0) * (1 - shapes_[s].continuous(reduced));
      }
      sills.emplace_back(&model.structures[s].partialSill, freedom_.structures[s].partialSill);
    }
    for (int j = 0; j < design.columns(); ++j) {
      if (sills[j].second) continue;
      addScaled(errors, -*sills[j].first, design.column(j));
      scale(design.column(j), 0);
    }
    const std::vector<double> fitted = nonNegativeLeastSquares(design, errors);
    for (int j = 0; j < design.columns(); ++j) {
      if (sills[j].second) *sills[j].first = fitted[j];
    }
    addScaled(errors, -1, times(design, fitted));
    return dot(errors, errors);
  }

  const FitBins& bins_;
  Lags lags_;
  CovarianceModel start_;
  Freedom freedom_;
  std::vector<Covariance> shapes_;  ///< Each structure with a sill and a range of 1.
};

std::optional<CovarianceModel> anisotropicFit(const Problem& problem, size_t bins,
                                              const Context& context) {
  const Minimum round = problem.solve(false, context);
  const Minimum stretched = problem.solve(true, context);
  const double spare = static_cast<double>(bins) - static_cast<double>(stretched.point.size()) - 2;
  if (spare < 4 || !((round.value - stretched.value) / 2 > leastF * stretched.value / spare))
    return std::nullopt;
  return problem.modelAt(stretched.point);
}

}  // namespace

VariogramFit fitVariogram(const Pairs& pairs, const Lags& lags, const CovarianceModel& start,
                          const Freedom& freedom, const Context& context) {
  const FitBins round = binForFit(pairs, lags, 1, context.part(0.5));
  const bool differ = std::any_of(round.bins.begin(), round.bins.end(),
                                  [](const FitBin& bin) { return bin.gamma > 0; });
  if (round.bins.size() < 3 || !differ) return {start};
  std::optional<CovarianceModel> model;
  if (freedom.anisotropy) {
    const FitBins sectors = binForFit(pairs, lags, 12, context.part(0.5));
    model = anisotropicFit({sectors, lags, start, freedom}, sectors.bins.size(), context);
  }
  if (!model) {
    const Problem problem(round, lags, start, freedom);
    model = problem.modelAt(problem.solve(false, context).point);
  }
  const bool beyondLags =
      std::any_of(model->structures.begin(), model->structures.end(), [&](const Structure& s) {
        return s.partialSill > 0 && std::min(s.range.x, s.range.y) > 1.5 * lags.reach();
      });
  return {*model, true, beyondLags};
}

}  // namespace geoloom
