#pragma once

#include "io/read.hpp"
#include "support/support.hpp"

namespace geoloom {

/// The 5 × 3 grid that pins each format's orientation: 1 in the south-west, 5 in the south-east,
/// and 21 in the north-west.
inline std::vector<float> ramp() {
  return {1, 2, 3, 4, 5, 11, 12, 13, 14, 15, 21, 22, 23, 24, 25};
}

inline std::string rampLines() {
  return "1\n2\n3\n4\n5\n11\n12\n13\n14\n15\n21\n22\n23\n24\n25\n";
}

inline void checkRamp(const std::string& bytes, Point origin = {}, Point cell = {1, 1, 1},
                      const ReadOptions& options = {}) {
  CAPTURE(bytes.substr(0, 200));
  const Grid grid = readFile(bytes, "", options).grid();
  CHECK(grid.geometry.size == Int3{5, 3, 1});
  CHECK(grid.geometry.origin == origin);
  CHECK(grid.geometry.cell == cell);
  CHECK(grid.values == ramp());
}

}  // namespace geoloom
