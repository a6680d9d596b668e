#pragma once

#include <array>

#include <imgui.h>

namespace geoloom::app {

struct Theme {
  ImU32 page;
  ImU32 card;
  ImU32 field;  ///< Inputs and quiet buttons.
  ImU32 hover;
  ImU32 line;
  ImU32 text;
  ImU32 dim;
  ImU32 accent;
  ImU32 onAccent;
  ImU32 tint;  ///< The accent, faint, behind what is selected.
  ImU32 warning;
  ImU32 error;
  ImU32 errorTint;
  std::array<ImU32, 4> series;
};

/// Of the series colours, the one for selected rows.
constexpr int selectedColour = 1;

const Theme& themeFor(bool dark);

/// Sets ImGui's colours and spacing.
void applyTheme(const Theme& theme);

ImU32 withAlpha(ImU32 colour, float alpha);

/// Sizes in CSS pixels.
namespace metrics {
constexpr float control = 28;
constexpr float gap = 8;
constexpr float padding = 12;
constexpr float rounding = 6;
constexpr float cardRounding = 10;
}  // namespace metrics

}  // namespace geoloom::app
