#pragma once

#include <algorithm>
#include <cstdlib>
#include <span>
#include <vector>

#include "base/vec3.hpp"

namespace geoloom {

/// A filter with an odd number of taps, along one axis. Beyond the ends all is zero.
template <class Real>
std::vector<Real> filterAlong(Int3 size, const std::vector<Real>& values, int axis,
                              const std::vector<Real>& taps) {
  const ptrdiff_t stride = strideAlong(size, axis);
  const ptrdiff_t block = stride * size[axis];
  const int middle = static_cast<int>(taps.size()) / 2;
  const int radius = std::min(middle, size[axis] - 1);
  std::vector<Real> result(values.size());
  for (ptrdiff_t start = 0; start < std::ssize(values); start += block) {
    // Each tap adds one unbroken run, which the compiler vectorizes.
    for (int lag = -radius; lag <= radius; ++lag) {
      Real* to = result.data() + start + std::max(0, -lag) * stride;
      const Real* from = values.data() + start + std::max(0, lag) * stride;
      const Real tap = taps[lag + middle];
      for (ptrdiff_t i = 0, end = block - std::abs(lag) * stride; i < end; ++i)
        to[i] += tap * from[i];
    }
  }
  return result;
}

/// Convolution with exp(-r² / 2s²), for a deviation s in cells along each axis. The weights add up
/// to 1 over the known cells, also at an edge. Unknown cells stay unknown.
class GaussianBlur {
 public:
  GaussianBlur(Int3 size, Point deviation);

  std::vector<float> operator()(std::vector<float> values) const;

 private:
  std::vector<float> convolved(std::vector<float> values) const;

  Int3 size_;
  std::vector<float> taps_[3];
  std::vector<float> weights_;  ///< Their sum in each cell, if all cells are known.
};

}  // namespace geoloom
