#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/vec3.hpp"

namespace geoloom {

/// A rock in cubic cells: 1 for a pore and 0 for a grain.
struct PoreSpace {
  /// An unknown cell is a grain.
  static PoreSpace of(Int3 size, std::span<const float> values) {
    PoreSpace rock{size, std::vector<uint8_t>(values.size())};
    std::transform(values.begin(), values.end(), rock.pores.begin(),
                   [](float value) { return value == 1; });
    return rock;
  }

  double porosity() const {
    return static_cast<double>(std::count(pores.begin(), pores.end(), 1)) / volume(size);
  }

  PoreSpace cropped(const Box& box) const { return {box.size(), valuesIn(box, size, pores)}; }

  int stride(int axis) const { return strideAlong(size, axis); }

  /// Calls visit(neighbour) for each cell of the grid that shares a face with this one.
  template <class Visit>
  void forEachNeighbour(int index, Visit visit) const {
    const Int3 cell = cellAt(size, index);
    for (int axis = 0; axis < 3; ++axis) {
      if (cell[axis] > 0) visit(index - stride(axis));
      if (cell[axis] + 1 < size[axis]) visit(index + stride(axis));
    }
  }

  Int3 size;
  std::vector<uint8_t> pores;
};

}  // namespace geoloom
