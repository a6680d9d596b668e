#pragma once

#include "app/ui/charts/chart.hpp"
#include "app/ui/ui.hpp"

namespace geoloom::app {

/// Fills the rest of the window, and scrolls if the rows do not fit.
void drawFigures(Ui& ui, const Figures& figures);

}  // namespace geoloom::app
