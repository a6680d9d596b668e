#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/context.hpp"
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

  /// Calls visit(value, count) for each entry of a spectrum, where `count` is how many of the
  /// array's frequencies it stands for (0, 1 or 2).
  template <class Visit>
  void forEachBin(std::span<float> spectrum, Visit visit) const {
    float* value = spectrum.data();
    for (int line = 0; line < size_.z * columnGroups_; ++line) {
      const int kx = 4 * (line % columnGroups_);
      const int counts[4] = {binCount(kx), binCount(kx + 1), binCount(kx + 2), binCount(kx + 3)};
      for (int i = 0; i < 4 * size_.y; ++i) visit(*value++, counts[i % 4]);
    }
  }

  /// Transforms the input, multiplies by `gain` and transforms back, with no scaling in either
  /// direction. Only the rows with y < keep.y and z < keep.z are delivered.
  void apply(const RowSource& input, std::span<const float> gain, Int3 keep, const RowSink& output,
             const Context& context) const;

 private:
  class Workspace;

  int binCount(int kx) const { return 2 * kx > size_.x ? 0 : kx == 0 || 2 * kx == size_.x ? 1 : 2; }

  Int3 size_;
  int columnGroups_;  ///< Groups of four that hold the frequencies 0 to nx / 2.
};

}  // namespace geoloom
