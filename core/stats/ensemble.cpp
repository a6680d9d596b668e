#include "stats/ensemble.hpp"

#include <algorithm>
#include <array>

namespace geoloom {

Moments ensembleMoments(std::span<const float> realizations, size_t cells) {
  const size_t count = realizations.size() / cells;
  Moments moments{std::vector<float>(cells), std::vector<float>(cells)};
  constexpr size_t chunk = 512;
  for (size_t start = 0; start < cells; start += chunk) {
    const size_t length = std::min(chunk, cells - start);
    // Sums of differences from the first realization lose nothing to a large mean.
    std::array<double, chunk> sums{};
    std::array<double, chunk> squares{};
    const float* first = &realizations[start];
    for (size_t k = 1; k < count; ++k) {
      const float* values = first + k * cells;
      for (size_t i = 0; i < length; ++i) {
        const double difference = static_cast<double>(values[i]) - first[i];
        sums[i] += difference;
        squares[i] += difference * difference;
      }
    }
    for (size_t i = 0; i < length; ++i) {
      const double shift = sums[i] / static_cast<double>(count);
      moments.mean[start + i] = static_cast<float>(first[i] + shift);
      moments.variance[start + i] =
          static_cast<float>(squares[i] / static_cast<double>(count) - shift * shift);
    }
  }
  return moments;
}

std::vector<float> ensembleQuantiles(std::span<const float> realizations, size_t cells,
                                     std::span<const double> probabilities) {
  std::vector<float> sorted(realizations.size() / cells);
  std::vector<float> maps(probabilities.size() * cells);
  for (size_t i = 0; i < cells; ++i) {
    for (size_t k = 0; k < sorted.size(); ++k) sorted[k] = realizations[k * cells + i];
    std::sort(sorted.begin(), sorted.end());
    for (size_t q = 0; q < probabilities.size(); ++q) {
      const double rank = probabilities[q] * (sorted.size() - 1);
      const auto below = static_cast<size_t>(rank);
      const double above = sorted[std::min(below + 1, sorted.size() - 1)];
      maps[q * cells + i] =
          static_cast<float>(sorted[below] + (rank - below) * (above - sorted[below]));
    }
  }
  return maps;
}

std::vector<float> exceedance(std::span<const float> realizations, size_t cells, double threshold) {
  // In the values' own precision, so that a datum does not exceed itself.
  const auto level = static_cast<float>(threshold);
  const size_t count = realizations.size() / cells;
  std::vector<float> map(cells);
  for (size_t k = 0; k < count; ++k) {
    for (size_t i = 0; i < cells; ++i) map[i] += realizations[k * cells + i] > level ? 1.F : 0.F;
  }
  for (float& share : map) share /= static_cast<float>(count);
  return map;
}

std::vector<float> classProbabilities(std::span<const float> realizations, size_t cells,
                                      std::span<const float> classes) {
  const size_t count = realizations.size() / cells;
  std::vector<float> maps(classes.size() * cells);
  for (size_t c = 0; c < classes.size(); ++c) {
    const float wanted = classes[c];
    float* map = &maps[c * cells];
    for (size_t k = 0; k < count; ++k) {
      const float* values = &realizations[k * cells];
      for (size_t i = 0; i < cells; ++i) map[i] += values[i] == wanted ? 1.F : 0.F;
    }
  }
  for (float& share : maps) share /= static_cast<float>(count);
  return maps;
}

}  // namespace geoloom
