#include "methods/fields/kriging_run.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "kriging/dual_kriging.hpp"
#include "methods/fields/keys.hpp"

namespace geoloom {

Parameter krigingTypeParameter(KrigingType usual, std::string help) {
  return {.signature = param::krigingType,
          .label = "Type",
          .help = std::move(help),
          .defaultValue = param::krigingType.encode(usual),
          .group = "Kriging"};
}

bool prefersAnisotropicSearch(const CovarianceModel& model, bool isVolume) {
  const Metric metric = dominantMetric(model);
  const auto [least, most] = std::minmax(
      {length(metric.axes[0]), length(metric.axes[1]), length(metric.axes[isVolume ? 2 : 1])});
  return most > 9.99 * least;
}

Cost krigingCost(const Geometry& geometry, size_t data, int neighbours) {
  const double cells = volume(geometry.size);
  const double all = std::min<size_t>(data, limits::krigingData);
  const double held = 16 * cells + 400.0 * data;
  if (neighbours > 0 && neighbours < data)
    return {held, 0, (cells + data) * 6e-9 * neighbours * neighbours};
  return {held + 16 * all * all, 0, all * all * (3e-10 * all + 1e-10 * cells)};
}

void warnOfRegularization(Regularization regularization, Result& result) {
  if (regularization.addedNugget) result.warnings.push_back(addedNuggetWarning(leastKrigingPivot));
  if (regularization.droppedDrift) {
    result.warnings.emplace_back(
        "The data cannot tell all terms of the drift apart, as when they lie on a line, so those "
        "terms were left out where that is so.");
  }
}

}  // namespace geoloom
