#include "rock/segmentation.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// The cut that leaves the most variance between its two sides. It lies in the middle of any gap.
double otsuThreshold(std::span<const float> values, const Summary& summary) {
  constexpr int bins = 256;
  const double width = (summary.max - summary.min) / bins;
  std::array<double, bins> counts{};
  for (const float value : values) {
    if (!std::isnan(value))
      ++counts[std::min(bins - 1, static_cast<int>((value - summary.min) / width))];
  }
  const auto total = static_cast<double>(summary.count);
  double mean = 0;
  for (int bin = 0; bin < bins; ++bin) mean += bin * counts[bin] / total;
  double below = 0;
  double moment = 0;
  double best = 0;
  std::pair<int, int> gap;
  for (int bin = 0; bin + 1 < bins; ++bin) {
    below += counts[bin];
    moment += (bin - mean) * counts[bin];
    const double between = moment * moment / (below * (total - below));
    if (between > best) gap.first = bin;
    if (between >= best) gap.second = bin;
    best = std::max(best, between);
  }
  return summary.min + width * (1 + (gap.first + gap.second) / 2.0);
}

}  // namespace

Segmentation segmentationOf(std::span<const float> values, std::optional<double> threshold,
                            PoreSide side) {
  const bool isBinary = std::all_of(values.begin(), values.end(), [](float value) {
    return value == 0 || value == 1 || std::isnan(value);
  });
  if (isBinary) return {threshold.value_or(0.5), side != PoreSide::dark};
  const Summary summary = summarize(values);
  const double automatic = summary.max > summary.min ? otsuThreshold(values, summary) : summary.max;
  // The side goes by the automatic cut, so that it does not flip while a threshold is dragged.
  const size_t light =
      std::count_if(values.begin(), values.end(), [&](float value) { return value > automatic; });
  return {threshold.value_or(automatic),
          side == PoreSide::automatic ? 2 * light < summary.count : side == PoreSide::light};
}

Grid segmented(const Grid& picture, const Segmentation& segmentation) {
  Grid result{picture.geometry, picture.values, "pore", rockClasses()};
  for (float& value : result.values) {
    if (!std::isnan(value)) value = segmentation.isPore(value) ? 1 : 0;
  }
  return result;
}

}  // namespace geoloom
