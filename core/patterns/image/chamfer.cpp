#include "patterns/image/chamfer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace geoloom {
namespace {

/// Lowers a row by the three nearest cells of a finished row that is `apart` rows and layers away.
void relaxFromRow(float* row, const float* other, int length, int apart) noexcept {
  const float straight = std::sqrt(static_cast<float>(apart));
  const float diagonal = std::sqrt(static_cast<float>(apart + 1));
  for (int x = 0; x < length; ++x) row[x] = std::min(row[x], other[x] + straight);
  for (int x = 1; x < length; ++x) row[x] = std::min(row[x], other[x - 1] + diagonal);
  for (int x = 1; x < length; ++x) row[x - 1] = std::min(row[x - 1], other[x] + diagonal);
}

void sweep(Int3 size, std::vector<float>& distance) {
  Box::of({1, size.y, size.z}).forEach([&](Int3 start) {
    float* row = &distance[flatIndex(size, start)];
    for (const Int3 step : {Int3{0, -1, 0}, Int3{0, -1, -1}, Int3{0, 0, -1}, Int3{0, 1, -1}}) {
      if (!contains(size, start + step)) continue;
      relaxFromRow(row, row + flatIndex(size, step), size.x, dot(step, step));
    }
    for (int x = 1; x < size.x; ++x) row[x] = std::min(row[x], row[x - 1] + 1);
  });
}

}  // namespace

std::vector<float> chamferDistance(Int3 size, std::span<const uint8_t> codes, uint8_t object) {
  std::vector<float> distance(codes.size());
  for (size_t i = 0; i < codes.size(); ++i) {
    distance[i] = codes[i] == object ? 0 : std::numeric_limits<float>::infinity();
  }
  // Reversing the storage mirrors all three axes, so one sweep serves for both directions.
  for (int pass = 0; pass < 2; ++pass) {
    sweep(size, distance);
    std::reverse(distance.begin(), distance.end());
  }
  return distance;
}

}  // namespace geoloom
