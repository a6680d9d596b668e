#pragma once

#include <cstdint>
#include <vector>

#include "model/grid.hpp"

namespace geoloom {

/// Perceptually uniform ramps that colour-blind readers can follow.
enum class Ramp { viridis, magma, diverging, grey };

/// 0xRRGGBB at a position from 0 to 1.
uint32_t rampColour(Ramp ramp, double position);

/// How a map's values become colours: by class if there are classes, else along a ramp.
struct ColourScale {
  std::vector<Category> classes;
  double low = 0;
  double high = 1;
  Ramp ramp = Ramp::viridis;
  Int3 image;  ///< If given, values number the cells of an image this large, and are coloured by
               ///< place.

  bool hasRamp() const { return classes.empty() && image == Int3{}; }

  bool operator==(const ColourScale&) const = default;

  /// Red, green, blue and alpha from the low byte up. An unknown value is transparent.
  uint32_t pixel(double value) const;
};

/// 0xRRGGBB as "#rrggbb".
std::string hexColour(uint32_t colour);

/// 0xRRGGBB as an opaque pixel.
constexpr uint32_t opaquePixel(uint32_t colour) {
  return 0xFF000000 | (colour & 0xFF) << 16 | (colour & 0xFF00) | (colour >> 16 & 0xFF);
}

}  // namespace geoloom
