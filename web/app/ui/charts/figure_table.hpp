#pragma once

#include "app/ui/ui.hpp"
#include "catalog/presentation/chart.hpp"

namespace geoloom::app {

/// Fills the rest of the window, and scrolls if the rows do not fit.
void drawFigures(Ui& ui, const Figures& figures);

}  // namespace geoloom::app
