#include "patterns/image/soft_image.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/error.hpp"
#include "patterns/simpat.hpp"
#include "stats/filter.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// (1 - 2u) exp(-u) with u = (π f t)², which has died away 1 / f from its peak.
std::vector<double> rickerWavelet(int length) {
  std::vector<double> taps;
  for (int t = -(length / 2); t <= length / 2; ++t) {
    const double u = std::pow(2 * std::numbers::pi * t / length, 2);
    taps.push_back((1 - 2 * u) * std::exp(-u));
  }
  return taps;
}

void fillKnownCells(Grid& grid, const auto& valueAt) {
  for (size_t i = 0; i < grid.values.size(); ++i) {
    if (!std::isnan(grid.values[i])) grid.values[i] = static_cast<float>(valueAt(i));
  }
}

}  // namespace

Grid movingAverage(const Grid& image, Int3 window) {
  std::vector<double> sums;
  std::vector<double> counts;
  for (const float value : image.values) {
    sums.push_back(std::isnan(value) ? 0 : value);
    counts.push_back(std::isnan(value) ? 0 : 1);
  }
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<double> ones(window[axis], 1);
    sums = filterAlong(image.geometry.size, sums, axis, ones);
    counts = filterAlong(image.geometry.size, counts, axis, ones);
  }
  Grid result{image.geometry, image.values};
  fillKnownCells(result, [&](size_t i) { return sums[i] / counts[i]; });
  return result;
}

Grid syntheticSeismic(const Grid& impedance, Int3 window) {
  const Int3 size = impedance.geometry.size;
  const int vertical = size.z > 1 ? 2 : 1;
  Int3 up;
  up[vertical] = 1;
  std::vector<double> reflections(impedance.values.size());
  Box::of(size - up).forEach([&](Int3 cell) {
    const double below = impedance.at(cell);
    const double above = impedance.at(cell + up);
    if (below + above > 0) reflections[flatIndex(size, cell)] = (below - above) / (below + above);
  });
  const std::vector<double> traces =
      filterAlong(size, reflections, vertical, rickerWavelet(window[vertical]));
  Grid result{impedance.geometry, impedance.values};
  fillKnownCells(result, [&](size_t i) { return traces[i]; });
  window[vertical] = 1;
  return movingAverage(result, window);
}

Grid matchHistogram(Grid image, std::span<const float> wanted) {
  const std::vector<float> own = sortedKnown(image.values);
  const std::vector<float> target = sortedKnown(wanted);
  fillKnownCells(image, [&](size_t i) {
    const auto [first, end] = std::equal_range(own.begin(), own.end(), image.values[i]);
    const uint64_t twiceRank = (first - own.begin()) + (end - own.begin());
    return target[twiceRank * target.size() / (2 * own.size())];
  });
  return image;
}

Grid transpat(const Grid& image, const Grid& soft, Int3 window, const Context& context) {
  const std::vector<float> known = sortedKnown(soft.values);
  if (known.front() == known.back())
    refuse("TRANSPAT copies patterns of the soft data, but these are the same everywhere.");
  const Int3 size = image.geometry.size;
  const auto atlas = std::make_shared<const Atlas>(soft, VariableKind::continuous);
  for (int axis = 0; axis < 3; ++axis)
    window[axis] = std::min(window[axis], std::max(1, soft.geometry.size[axis] / 2) | 1);
  const SimpatOptions options{.templateSize = window,
                              .skip = std::max({window.x, window.y, window.z}) / 3 | 1,
                              .path = PathOrder::random,
                              .mode = GridMode::single};
  // The image leads, or the result would drift from the geology that it belongs to.
  const auto guide = std::make_shared<const SoftPatterns>(soft, matchHistogram(image, known).values,
                                                          std::vector<float>{}, 4);
  std::vector<float> values(cellCount(size));
  Simpat(Scene(atlas, size), std::make_shared<const PatternLibrary>(*atlas, size, options), guide)
      .realize(Random(1), values, context);
  Grid result = image;
  fillKnownCells(result, [&](size_t i) { return values[i]; });
  return result;
}

}  // namespace geoloom
