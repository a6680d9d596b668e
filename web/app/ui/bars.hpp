#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

// The strips along the top and the bottom of the window, and the notice that floats above it.

constexpr float topBarHeight = 48;
constexpr float statusBarHeight = 34;

void drawTopBar(Ui& ui);
void drawStatusBar(Ui& ui);
void drawNotice(Ui& ui);

}  // namespace geoloom::app
