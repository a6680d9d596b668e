#include "catalog/presentation/colours.hpp"

#include "base/ticks.hpp"
#include "stats/summary.hpp"

namespace geoloom {

ColourScale scaleOfSpan(double low, double high, Ramp ramp) {
  if (!(high > low))
    return {{},
            std::isnan(low) ? 0 : low,
            std::isnan(low) ? 1 : low + std::max(1.0, std::abs(low)),
            ramp};
  const double step = roundStep((high - low) / 20);
  return {{}, std::floor(low / step + 1e-4) * step, std::ceil(high / step - 1e-4) * step, ramp};
}

ColourScale scaleOfValues(std::span<const float> values, Ramp ramp) {
  const Summary summary = summarize(values);
  return scaleOfSpan(summary.min, summary.max, ramp);
}

ColourScale scaleOfData(std::vector<double> data) {
  std::erase_if(data, [](double value) { return std::isnan(value); });
  if (data.empty()) return {};
  const auto ranked = [&](ptrdiff_t rank) {
    std::nth_element(data.begin(), data.begin() + rank, data.end());
    return data[rank];
  };
  const ptrdiff_t spare = std::ssize(data) / 40;
  const double low = ranked(spare);
  return scaleOfSpan(low, ranked(std::ssize(data) - 1 - spare));
}

ColourScale scaleOfNormal(double mean, double variance) {
  // Similar sills share one scale, so that dragging the sill shows in the map.
  const double half = roundStep(2.6 * std::sqrt(variance) / 1.5) * 1.5;
  return scaleOfSpan(mean - half, mean + half);
}

ColourScale diagramScale(DiagramColours colours, std::span<const float> values) {
  const Summary summary = summarize(values);
  switch (colours) {
    case DiagramColours::aboutZero: {
      // The peak at lag 0 would leave the rest white.
      const double peak = std::max(summary.max, -summary.min);
      const double reach = scaleOfSpan(0, std::min(4 * summary.rootMeanSquare(), peak)).high;
      return {{}, -reach, reach, Ramp::diverging};
    }
    case DiagramColours::phase: return {{}, -180, 180, Ramp::magma};
    // The few pairs at a variogram map's rim scatter far above the sill.
    case DiagramColours::variogram:
      return scaleOfSpan(0, std::min(summary.max, 1.6 * summary.mean), Ramp::magma);
    default: return scaleOfSpan(summary.min, summary.max, Ramp::magma);
  }
}

}  // namespace geoloom
