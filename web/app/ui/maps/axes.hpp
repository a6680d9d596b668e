#pragma once

#include <string>
#include <vector>

#include "app/ui/ui.hpp"

namespace geoloom::app {

struct Tick {
  double value;
  std::string text;
};

/// Round values between `low` and `high`, as many as fit along `pixels` without crowding.
std::vector<Tick> ticksFor(const Ui& ui, double low, double high, float pixels, bool horizontal);

float widestTick(const Ui& ui, const std::vector<Tick>& ticks);

/// Labelled ticks along the bottom and the left side of a frame.
void drawXTicks(const Ui& ui, Rect frame, double low, double high, const std::vector<Tick>& ticks);
void drawYTicks(const Ui& ui, Rect frame, double low, double high, const std::vector<Tick>& ticks);

constexpr float colourBarWidth = 20;  ///< With its gap, and without its labels.
/// To the right of a frame. A pointed end says that the `range` of the map goes beyond it.
void drawColourBar(const Ui& ui, Rect frame, const ColourScale& scale,
                   std::pair<float, float> range);

/// Where `value` falls between two pixel positions.
inline float pixelOf(double value, double low, double high, float from, float to) {
  return from + static_cast<float>((value - low) / (high - low)) * (to - from);
}

}  // namespace geoloom::app
