#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>
#include <vector>

#include "base/text.hpp"

namespace geoloom {

template <class T>
struct Vec3 {
  T x{};
  T y{};
  T z{};

  T& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  T operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  bool operator==(const Vec3&) const = default;

  friend Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Vec3 operator*(Vec3 a, T factor) { return {a.x * factor, a.y * factor, a.z * factor}; }
  friend T dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
};

using Int3 = Vec3<int>;
using Point = Vec3<double>;

constexpr double degree = std::numbers::pi / 180;

inline double length(Point vector) {
  return std::sqrt(dot(vector, vector));
}

/// The level unit vector at an azimuth, in degrees clockwise from north.
inline Point bearing(double azimuth) {
  return {std::sin(azimuth * degree), std::cos(azimuth * degree), 0};
}

/// Cells in a box of this size, as a double so that it cannot overflow before it is checked.
inline double volume(Int3 size) {
  return static_cast<double>(size.x) * size.y * size.z;
}

inline size_t cellCount(Int3 size) {
  return static_cast<size_t>(size.x) * size.y * size.z;
}

/// Position in storage: x runs fastest, then y, then z. Also valid for a signed offset.
inline int flatIndex(Int3 size, Int3 cell) {
  return (cell.z * size.y + cell.y) * size.x + cell.x;
}

/// From a cell to the next along an axis, in storage.
inline int strideAlong(Int3 size, int axis) {
  return axis == 0 ? 1 : axis == 1 ? size.x : size.x * size.y;
}

inline Int3 cellAt(Int3 size, int index) {
  return {index % size.x, index / size.x % size.y, index / size.x / size.y};
}

inline bool contains(Int3 size, Int3 cell) {
  return cell.x >= 0 && cell.y >= 0 && cell.z >= 0 && cell.x < size.x && cell.y < size.y &&
         cell.z < size.z;
}

/// "250 × 250", or "50 × 60 × 30" for a volume.
inline std::string sizeText(Int3 size) {
  return concat(size.x, " × ", size.y, size.z > 1 ? concat(" × ", size.z) : "");
}

/// The cells from `low` to `high`, both included.
struct Box {
  Int3 low;
  Int3 high;

  static Box of(Int3 size) { return {{}, size - Int3{1, 1, 1}}; }
  static Box around(Int3 centre, Int3 radius) { return {centre - radius, centre + radius}; }

  /// The middle of a grid, no longer than `side` along any axis.
  static Box centreOf(Int3 size, int side) {
    Box box = of(size);
    for (int axis = 0; axis < 3; ++axis) {
      if (size[axis] <= side) continue;
      box.low[axis] = (size[axis] - side) / 2;
      box.high[axis] = box.low[axis] + side - 1;
    }
    return box;
  }

  Int3 size() const { return high - low + Int3{1, 1, 1}; }

  Box clippedTo(Int3 size) const {
    Box box = *this;
    for (int axis = 0; axis < 3; ++axis) {
      box.low[axis] = std::max(box.low[axis], 0);
      box.high[axis] = std::min(box.high[axis], size[axis] - 1);
    }
    return box;
  }

  /// Visits the cells in storage order.
  template <class Visit>
  void forEach(Visit visit) const {
    for (int z = low.z; z <= high.z; ++z) {
      for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x) visit(Int3{x, y, z});
      }
    }
  }
};

/// The values that a grid of this size has in a box.
template <class T>
std::vector<T> valuesIn(const Box& box, Int3 size, const std::vector<T>& values) {
  std::vector<T> kept;
  kept.reserve(cellCount(box.size()));
  box.forEach([&](Int3 cell) { kept.push_back(values[flatIndex(size, cell)]); });
  return kept;
}

}  // namespace geoloom
