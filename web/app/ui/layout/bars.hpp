#pragma once

#include "app/ui/charts/chart.hpp"
#include "app/ui/ui.hpp"

namespace geoloom::app {

// The strips along the top and the bottom of the window, and the notice that floats at the top.

constexpr float topBarHeight = 48;
constexpr float statusBarHeight = 34;

void drawTopBar(Ui& ui, const std::vector<Chart>& charts);
void drawStatusBar(Ui& ui);
void drawNotice(Ui& ui);

}  // namespace geoloom::app
