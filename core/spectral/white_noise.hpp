#pragma once

#include <span>

#include "base/random.hpp"

namespace geoloom {

/// Independent standard normal values on the unbounded lattice. Each is a function of the stream
/// and the cell alone, so the same cell keeps its value whatever part of the lattice is asked for.
class WhiteNoise {
 public:
  explicit WhiteNoise(Random random) : random_(random) {}

  /// Fills `row` with the cells from (x, y, z) eastward.
  void fill(int x, int y, int z, std::span<float> row) const noexcept;

 private:
  Random random_;
};

}  // namespace geoloom
