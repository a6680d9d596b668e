#pragma once

#include <complex>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/vec3.hpp"

namespace geoloom {

/// Complex values on a torus, or their spectrum, in storage order.
template <class Real>
using Complexes = std::vector<std::complex<Real>>;

/// Values transformed between two checks for cancellation.
constexpr int valuesPerRun = 1 << 17;

/// Forward is Z(v) = Σ z(t) exp(-2πi t·v / n). Neither direction is scaled.
enum class Sense { forward, inverse };

/// The discrete Fourier transform, in place, of any size. Single precision is several times as
/// fast, and serves iterations; double precision serves where an identity should hold to 1e-12.
void transform(Int3 size, Complexes<float>& values, Sense sense, const Context& context = {});
void transform(Int3 size, Complexes<double>& values, Sense sense, const Context& context = {});

/// The least product of 2, 3 and 5 that is at least `least`. Such lengths transform quickly.
int smoothNumber(int least);

inline Int3 smoothSize(Int3 least) {
  return {smoothNumber(least.x), smoothNumber(least.y), smoothNumber(least.z)};
}

/// An index on a ring as a signed coordinate: from `split` on, it counts back from the far end.
inline int unwrap(int index, int split, int length) {
  return index < split ? index : index - length;
}

/// A cell of a torus as the shortest lag, or the lowest frequency, that it stands for.
inline Int3 signedCell(Int3 size, Int3 cell) {
  for (int axis = 0; axis < 3; ++axis)
    cell[axis] = unwrap(cell[axis], size[axis] / 2 + 1, size[axis]);
  return cell;
}

/// Where on a torus any cell, lag or frequency is stored.
inline int wrappedIndex(Int3 size, Int3 cell) {
  for (int axis = 0; axis < 3; ++axis)
    cell[axis] = (cell[axis] % size[axis] + size[axis]) % size[axis];
  return flatIndex(size, cell);
}

}  // namespace geoloom
