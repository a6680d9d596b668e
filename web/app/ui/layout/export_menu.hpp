#pragma once

#include "app/ui/ui.hpp"
#include "catalog/presentation/chart.hpp"

namespace geoloom::app {

/// A line for each thing that can be saved, with a button for each of its formats.
void drawExportMenu(Ui& ui, const Workspace& workspace, const std::vector<Chart>& charts);

}  // namespace geoloom::app
