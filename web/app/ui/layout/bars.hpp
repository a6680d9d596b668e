#pragma once

#include "app/ui/ui.hpp"
#include "catalog/presentation/chart.hpp"

namespace geoloom::app {

// The strips along the top and the bottom of the window, and the notice that floats at the top.

constexpr float topBarHeight = 48;
constexpr float statusBarHeight = 34;

/// Whether cards stand side by side, and not in one column.
inline bool isWide() {
  return ImGui::GetIO().DisplaySize.x >= 960;
}

void drawTopBar(Ui& ui, const std::vector<Chart>& charts);
void drawStatusBar(Ui& ui);
void drawNotice(Ui& ui);

}  // namespace geoloom::app
