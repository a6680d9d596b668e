#pragma once

#include <algorithm>
#include <vector>

#include "base/vec3.hpp"

// What the readers of all formats share.

namespace geoloom {

/// Refuses a file beyond the size limit, so that it need not be loaded first.
void checkFileSize(double bytes);

/// Refuses more values than a file may hold, all columns together.
void checkValueCount(double values);

/// Refuses a file with more or fewer values than its header promises.
void checkCellCount(Int3 size, size_t values);

/// Turns a header's no-data code into NaN, also where it was rounded to single precision.
void dropDeclaredCode(std::vector<double>& values, double code);

/// Turns rows that start in the north into rows that start in the south, layer by layer.
template <class T>
void flipNorthToSouth(Int3 size, std::vector<T>& values) {
  if (values.empty()) return;
  Box::of({1, size.y / 2, size.z}).forEach([&](Int3 start) {
    T* row = &values[flatIndex(size, start)];
    std::swap_ranges(row, row + size.x,
                     &values[flatIndex(size, {0, size.y - 1 - start.y, start.z})]);
  });
}

}  // namespace geoloom
