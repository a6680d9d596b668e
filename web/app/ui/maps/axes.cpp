#include "app/ui/maps/axes.hpp"

#include <algorithm>
#include <cmath>

#include <imgui_internal.h>

#include "app/ui/widgets/widgets.hpp"
#include "base/ticks.hpp"

namespace geoloom::app {

std::vector<Tick> ticksFor(const Ui& ui, double low, double high, float pixels, bool horizontal) {
  std::vector<Tick> ticks;
  if (pixels < 1) return ticks;
  double spacing = horizontal ? 50 : 24;
  for (int attempt = 0; attempt < 2; ++attempt) {
    ticks.clear();
    for (const double value : roundTicks(low, high, (high - low) * spacing / pixels))
      ticks.push_back({value, rounded(value, 12)});
    if (!horizontal || widestTick(ui, ticks) + 20 <= spacing) break;
    spacing = widestTick(ui, ticks) + 20;
  }
  // A lone tick gives no scale.
  if (ticks.size() < 2 && high > low) {
    ticks.clear();
    for (const double value : roundTicks(low, high, (high - low) / 5))
      ticks.push_back({value, rounded(value, 12)});
    if (ticks.size() > 3) ticks = {ticks.front(), ticks.back()};
  }
  return ticks;
}

float widestTick(const Ui& ui, const std::vector<Tick>& ticks) {
  float widest = 0;
  for (const Tick& tick : ticks) widest = std::max(widest, textWidth(tick.text, ui.fonts.small));
  return std::ceil(widest);
}

void drawXTicks(const Ui& ui, Rect frame, double low, double high, const std::vector<Tick>& ticks) {
  for (const Tick& tick : ticks) {
    const float x = std::floor(
        std::min(pixelOf(tick.value, low, high, frame.min.x, frame.max.x), frame.max.x - 1));
    ImGui::GetWindowDrawList()->AddRectFilled({x, frame.max.y}, {x + 1, frame.max.y + 4},
                                              ui.theme.series[2]);
    drawText(ui.fonts.small, {x, frame.max.y + 5}, {0.5F, 0}, ui.theme.dim, tick.text);
  }
}

void drawYTicks(const Ui& ui, Rect frame, double low, double high, const std::vector<Tick>& ticks) {
  for (const Tick& tick : ticks) {
    const float y = std::floor(
        std::min(pixelOf(tick.value, low, high, frame.max.y, frame.min.y), frame.max.y - 1));
    ImGui::GetWindowDrawList()->AddRectFilled({frame.min.x - 4, y}, {frame.min.x, y + 1},
                                              ui.theme.series[2]);
    drawText(ui.fonts.small, {frame.min.x - 7, y}, {1, 0.5F}, ui.theme.dim, tick.text);
  }
}

void drawColourBar(const Ui& ui, Rect frame, const ColourScale& scale,
                   std::pair<float, float> range) {
  const float half = std::clamp(frame.size().y - 16, 80.F, 320.F) / 2;
  const ImVec2 middle{frame.max.x + colourBarWidth, std::floor(frame.centre().y)};
  const Rect bar{ImFloor(middle - ImVec2(colourBarWidth / 2, half)),
                 ImFloor(middle + ImVec2(0, half))};
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  const double slack = 1e-4 * (scale.high - scale.low);
  if (range.second > scale.high + slack)
    draw.AddTriangleFilled(bar.min, {bar.centre().x, bar.min.y - 8}, {bar.max.x, bar.min.y},
                           scale.pixel(scale.high));
  if (range.first < scale.low - slack)
    draw.AddTriangleFilled(bar.max, {bar.centre().x, bar.max.y + 8}, {bar.min.x, bar.max.y},
                           scale.pixel(scale.low));
  constexpr int pieces = 32;
  for (int i = 0; i < pieces; ++i) {
    const ImU32 lower = opaquePixel(rampColour(scale.ramp, 1.0 * i / pieces));
    const ImU32 upper = opaquePixel(rampColour(scale.ramp, (i + 1.0) / pieces));
    draw.AddRectFilledMultiColor({bar.min.x, pixelOf(i + 1, 0, pieces, bar.max.y, bar.min.y)},
                                 {bar.max.x, pixelOf(i, 0, pieces, bar.max.y, bar.min.y)}, upper,
                                 upper, lower, lower);
  }
  for (const Tick& tick : ticksFor(ui, scale.low, scale.high, bar.size().y / 1.5F, false)) {
    const float y = pixelOf(tick.value, scale.low, scale.high, bar.max.y, bar.min.y);
    drawText(ui.fonts.small, {bar.max.x + 5, y}, {0, 0.5F}, ui.theme.dim, tick.text);
  }
}

}  // namespace geoloom::app
