#include "model/colour_map.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/classes.hpp"

namespace geoloom {
namespace {

// Evenly spaced stops of van der Walt and Smith's maps (CC0).
using Stops = std::array<uint32_t, 17>;
constexpr Stops viridis = {0x440154, 0x48186A, 0x472D7B, 0x424086, 0x3B528B, 0x33638D,
                           0x2C728E, 0x26828E, 0x21918C, 0x1FA088, 0x28AE80, 0x3FBC73,
                           0x5EC962, 0x84D44B, 0xADDC30, 0xD8E219, 0xFDE725};
constexpr Stops magma = {0x000004, 0x0A0822, 0x1D1147, 0x36106B, 0x51127C, 0x6A1C81,
                         0x832681, 0x9C2E7F, 0xB73779, 0xD0416F, 0xE75263, 0xF56B5C,
                         0xFC8961, 0xFEA772, 0xFEC488, 0xFDE2A3, 0xFCFDBF};

constexpr int shades = 256;

constexpr std::array<uint32_t, shades> interpolate(const Stops& stops) {
  std::array<uint32_t, shades> colours{};
  for (uint32_t i = 0; i < shades; ++i) {
    const uint32_t scaled = i * (stops.size() - 1);
    const uint32_t stop = std::min<uint32_t>(scaled / (shades - 1), stops.size() - 2);
    const uint32_t upper = scaled - stop * (shades - 1);
    for (const int shift : {0, 8, 16}) {
      const uint32_t sum = (stops[stop] >> shift & 0xFF) * (shades - 1 - upper) +
                           (stops[stop + 1] >> shift & 0xFF) * upper;
      colours[i] |= (sum + shades / 2) / (shades - 1) << shift;
    }
  }
  return colours;
}

}  // namespace

uint32_t rampColour(Ramp ramp, double position) {
  static constexpr std::array ramps{interpolate(viridis), interpolate(magma)};
  const double shade = position > 0 ? std::min(position * shades, shades - 1.0) : 0;
  return ramps[static_cast<size_t>(ramp)][static_cast<size_t>(shade)];
}

std::string hexColour(uint32_t colour) {
  std::string text = "#";
  for (int shift = 20; shift >= 0; shift -= 4) text += "0123456789abcdef"[colour >> shift & 15];
  return text;
}

uint32_t ColourScale::pixel(double value) const {
  if (std::isnan(value)) return 0;
  if (classes.empty()) {
    return opaquePixel(rampColour(ramp, high > low ? (value - low) / (high - low) : 0.5));
  }
  const int index = classIndex(classes, static_cast<float>(value));
  return index < 0 ? 0 : opaquePixel(classes[index].colour);
}

}  // namespace geoloom
