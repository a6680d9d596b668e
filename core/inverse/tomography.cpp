#include "inverse/tomography.hpp"

#include <map>

#include "base/matrix.hpp"
#include "inverse/eikonal.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// Multiplies by the prior's covariance. Along a line, Σ ρ^|i - j| v(j) is two recursions.
std::vector<double> covaried(std::vector<double> values, const Geometry& section,
                             const GaussianPrior& prior) {
  for (int axis = 0; axis < 2; ++axis) {
    const double rho = std::exp(-3 * section.cell[axis] / prior.range[axis]);
    const int stride = strideAlong(section.size, axis);
    std::vector<double> result(values.size());
    for (int line = 0; line < section.size[1 - axis]; ++line) {
      const int first = line * (axis == 0 ? section.size.x : 1);
      const int last = first + (section.size[axis] - 1) * stride;
      double ahead = 0;
      double behind = 0;
      for (int i = 0; i <= last - first; i += stride) {
        result[first + i] += ahead = rho * ahead + values[first + i];
        result[last - i] += rho * behind;
        behind = rho * behind + values[last - i];
      }
    }
    values = std::move(result);
  }
  scale(values, prior.deviation * prior.deviation);
  return values;
}

/// One linear solution, by conjugate gradients on the data in units of their errors.
SmoothModel solveLinear(const std::vector<RayPath>& paths, std::vector<double> residual,
                        std::span<const double> errors, const Geometry& section,
                        const GaussianPrior& prior, const Context& context) {
  constexpr int mostPasses = 3000;
  std::vector<double> departure(section.cells());
  std::vector<double> direction = residual;
  double square = dot(residual, residual);
  const double enough = 1e-12 * square;
  for (int pass = 0; pass < mostPasses && square > enough; ++pass) {
    std::vector<double> field(section.cells());
    for (size_t ray = 0; ray < paths.size(); ++ray) {
      const double weight = direction[ray] / errors[ray];
      for (const auto [cell, length] : paths[ray]) field[cell] += length * weight;
    }
    field = covaried(std::move(field), section, prior);
    std::vector<double> product = direction;
    for (size_t ray = 0; ray < paths.size(); ++ray) {
      double time = 0;
      for (const auto [cell, length] : paths[ray]) time += length * field[cell];
      product[ray] += time / errors[ray];
    }
    const double step = square / dot(direction, product);
    addScaled(departure, step, field);
    addScaled(residual, -step, product);
    const double before = std::exchange(square, dot(residual, residual));
    scale(direction, square / before);
    addScaled(direction, 1, residual);
    context.advance(0);
  }
  SmoothModel model{std::vector<float>(departure.size()), square <= enough};
  // A normal distribution allows a negative slowness, and a wave does not.
  std::transform(departure.begin(), departure.end(), model.slowness.begin(),
                 [&](double each) { return std::max(prior.mean + each, prior.mean / 10); });
  return model;
}

}  // namespace

TravelTimes::TravelTimes(const Geometry& section, std::vector<Ray> rays, RayModel model)
    : section_(section), rays_(std::move(rays)), model_(model) {
  std::map<std::pair<double, double>, std::vector<int>> shots;
  for (int i = 0; i < rays_.size(); ++i) {
    const auto& [source, receiver] = rays_[i];
    if (bends()) shots[{source.x, source.y}].push_back(i);
    if (!bends()) addStraightPath(section, source, receiver, straight_.emplace_back());
  }
  for (auto& shot : shots) raysBySource_.push_back(std::move(shot.second));
}

std::vector<double> TravelTimes::through(std::span<const float> slowness, const Context& context,
                                         std::vector<RayPath>* paths) const {
  std::vector<double> times(rays_.size());
  for (size_t i = 0; i < straight_.size(); ++i) times[i] = timeAlong(straight_[i], slowness);
  if (paths != nullptr) *paths = bends() ? std::vector<RayPath>(rays_.size()) : straight_;
  context.part(0).parallelRuns(
      static_cast<int>(raysBySource_.size()), 1, [&](int shot, int /*end*/) {
        const FirstArrivals arrivals(section_, slowness, rays_[raysBySource_[shot].front()].source);
        for (const int i : raysBySource_[shot]) {
          times[i] = arrivals.timeAt(rays_[i].receiver);
          if (paths != nullptr) (*paths)[i] = arrivals.pathFrom(rays_[i].receiver);
        }
      });
  return times;
}

double Observations::count() const {
  return static_cast<double>(summarize(values).count);
}

double Observations::misfit(std::span<const double> modelled) const {
  double sum = 0;
  for (size_t i = 0; i < values.size(); ++i) {
    const double residual = (values[i] - modelled[i]) / errors[i];
    if (!std::isnan(values[i])) sum += residual * residual;
  }
  return sum / 2;
}

double RayMisfit::reset(const Band& codes) {
  std::vector<RayPath> paths;
  residuals_ = times_.through(byClass(codes, slowness_), context_, &paths);
  misfit_ = observed_.misfit(residuals_);
  columns_.assign(codes.size(), {});
  for (int ray = 0; ray < paths.size(); ++ray) {
    const double error = observed_.errors[ray];
    residuals_[ray] = (observed_.values[ray] - residuals_[ray]) / error;
    for (const auto [cell, length] : paths[ray]) columns_[cell].push_back({ray, length / error});
  }
  return misfit_;
}

double RayMisfit::update(std::span<const CellChange> changes, const Band& /*codes*/) {
  for (const auto [cell, before, after] : changes) {
    const double slower = 1.0 * slowness_[after] - slowness_[before];
    for (const auto [ray, length] : columns_[cell]) {
      const double later = length * slower;
      misfit_ += later * (later / 2 - residuals_[ray]);
      residuals_[ray] -= later;
    }
  }
  return misfit_;
}

SmoothModel leastSquaresSlowness(const TravelTimes& times, const Observations& observed,
                                 const GaussianPrior& prior, const Context& context) {
  const std::vector<float> uniform(times.section().cells(), static_cast<float>(prior.mean));
  SmoothModel model{uniform};
  const int rounds = times.bends() ? 4 : 1;
  for (int round = 0; round < rounds; ++round) {
    std::vector<RayPath> paths;
    std::vector<double> residual = times.through(model.slowness, context, &paths);
    for (size_t i = 0; i < paths.size(); ++i) {
      const double atMean =
          residual[i] + timeAlong(paths[i], uniform) - timeAlong(paths[i], model.slowness);
      residual[i] = (observed.values[i] - atMean) / observed.errors[i];
    }
    model = solveLinear(paths, residual, observed.errors, times.section(), prior, context);
    context.advance(1.0 / rounds);
  }
  return model;
}

}  // namespace geoloom
