#pragma once

#include "app/state/charts.hpp"
#include "app/ui/ui.hpp"

namespace geoloom::app {

/// Fills the rest of the window with a chart: its title, legend, axes and series.
void drawPlot(Ui& ui, const Chart& chart);

}  // namespace geoloom::app
