#pragma once

#include "app/ui/charts/chart.hpp"
#include "app/ui/ui.hpp"

namespace geoloom::app {

/// A line for each thing that can be saved, with a button for each of its formats.
void drawExportMenu(Ui& ui, const Workspace& workspace, const std::vector<Chart>& charts);

}  // namespace geoloom::app
