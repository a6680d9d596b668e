#pragma once

#include <functional>
#include <numeric>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/lane_fft.hpp"
#include "base/simd.hpp"
#include "base/vec3.hpp"

namespace geoloom {

/// Cyclic convolution of real arrays with a real, even kernel, in single precision.
///
/// Arrays pass through by rows along x, so no padded copy of the input or output is ever held.
/// Rows may be asked for in any order and from several threads.
class CyclicFilter {
 public:
  using RowSource = std::function<void(int y, int z, std::span<float> row)>;
  using RowSink = std::function<void(int y, int z, std::span<const float> row)>;

  /// The smallest size, no less than `least`, that the constructor accepts and transforms quickly:
  /// products of 2, 3 and 5, with x and y multiples of 4.
  static Int3 fastSize(Int3 least);

  explicit CyclicFilter(Int3 size);

  Int3 size() const { return size_; }

  /// The real part of the unscaled forward transform, in an order private to this class.
  std::vector<float> spectrum(const RowSource& kernel, const Context& context) const;

  /// Adds up visit(values, counts) over a spectrum, four entries at a time. A count is how many of
  /// the array's frequencies its entry stands for (0, 1 or 2). `visit` may change the values.
  template <class Visit>
  double sumOverBins(std::span<float> spectrum, const Context& context, Visit visit) const {
    std::vector<double> sums(static_cast<size_t>(size_.z) * columnGroups_);
    context.parallelRuns(static_cast<int>(sums.size()), 32'768 / size_.y, [&](int begin, int end) {
      for (int line = begin; line < end; ++line) {
        const int kx = 4 * (line % columnGroups_);
        const simd::F32 counts{binCount(kx), binCount(kx + 1), binCount(kx + 2), binCount(kx + 3)};
        float* at = &spectrum[size_t{4} * size_.y * line];
        simd::F32 sum{};
        for (int y = 0; y < size_.y; ++y, at += 4) {
          auto values = simd::load<simd::F32>(at);
          sum += visit(values, counts);
          simd::store(at, values);
        }
        sums[line] = 1.0 * sum[0] + sum[1] + sum[2] + sum[3];
      }
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0);
  }

  /// Transforms the input, multiplies by `gain` and transforms back, with no scaling in either
  /// direction. Only the rows with y < keep.y and z < keep.z are delivered.
  void apply(const RowSource& input, std::span<const float> gain, Int3 keep, const RowSink& output,
             const Context& context) const;

 private:
  class Workspace;

  float binCount(int kx) const {
    return 2 * kx > size_.x ? 0.F : kx == 0 || 2 * kx == size_.x ? 1.F : 2.F;
  }

  Int3 size_;
  int columnGroups_;  ///< Groups of four that hold the frequencies 0 to nx / 2.
  RealLaneFft alongX_;
  LaneFft alongY_;
  LaneFft alongZ_;
};

}  // namespace geoloom
