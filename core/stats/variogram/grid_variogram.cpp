#include "stats/variogram/grid_variogram.hpp"

#include <algorithm>
#include <cmath>

namespace geoloom {

double gridVariogram(Int3 size, std::span<const float> values, Int3 lag, int rowStep) {
  const int first = std::max(0, -lag.x);
  const int end = std::min(size.x, size.x - lag.x);
  const int offset = flatIndex(size, lag);
  double sum = 0;
  size_t pairs = 0;
  for (int row = 0; row < size.y * size.z; row += rowStep) {
    if (!contains(size, {0, row % size.y + lag.y, row / size.y + lag.z})) continue;
    for (int i = row * size.x + first; i < row * size.x + end; ++i) {
      const double difference = values[i + offset] - values[i];
      if (std::isnan(difference)) continue;
      sum += difference * difference;
      ++pairs;
    }
  }
  return pairs > 0 ? sum / static_cast<double>(2 * pairs) : NAN;
}

}  // namespace geoloom
