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

// Blue through near white to red, for values on both sides of zero.
constexpr Stops diverging = {0x12355F, 0x1B4F86, 0x2A6AA6, 0x4585BA, 0x68A0CA, 0x90BAD9,
                             0xB6D1E5, 0xD9E5EE, 0xF5F3F0, 0xF6DFD2, 0xF2C4AC, 0xE9A486,
                             0xDB8164, 0xC85D49, 0xAE3B35, 0x8C2229, 0x63121E};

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

/// The hue goes round the image's centre, and fades towards it.
uint32_t placeColour(Int3 image, Int3 cell) {
  const double east = 2 * (cell.x + 0.5) / image.x - 1;
  const double north = 2 * (cell.y + 0.5) / image.y - 1;
  const auto channel = [](double share) {
    return static_cast<uint32_t>(std::clamp(share, 0.0, 1.0) * 255);
  };
  return channel(0.56 + 0.46 * east) << 16 | channel(0.54 + 0.38 * north) << 8 |
         channel(0.56 - 0.3 * east - 0.25 * north);
}

}  // namespace

uint32_t rampColour(Ramp ramp, double position) {
  static constexpr std::array ramps{interpolate(viridis), interpolate(magma),
                                    interpolate(diverging)};
  const double shade = position > 0 ? std::min(position * shades, shades - 1.0) : 0;
  if (ramp == Ramp::grey) return 0x010101 * static_cast<uint32_t>(shade);
  return ramps[static_cast<size_t>(ramp)][static_cast<size_t>(shade)];
}

std::string hexColour(uint32_t colour) {
  std::string text = "#";
  for (int shift = 20; shift >= 0; shift -= 4) text += "0123456789abcdef"[colour >> shift & 15];
  return text;
}

uint32_t ColourScale::pixel(double value) const {
  if (std::isnan(value)) return 0;
  if (image != Int3{})
    return opaquePixel(placeColour(image, cellAt(image, static_cast<int>(value))));
  if (classes.empty()) {
    return opaquePixel(rampColour(ramp, high > low ? (value - low) / (high - low) : 0.5));
  }
  const int index = classIndex(classes, static_cast<float>(value));
  return index < 0 ? 0 : opaquePixel(classes[index].colour);
}

}  // namespace geoloom
