#pragma once

#include "app/ui/charts/plot.hpp"
#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// On a variogram: a handle for the nugget, and one at the sill for each range on show. Returns
/// whether one is held.
bool drawVariogramHandles(Ui& ui, Workspace& workspace, const Chart& chart, const PlotFrame& frame);

/// On a variogram map: the ellipse of the ranges, with a handle at the end of each axis. `name`
/// sets its controls apart.
void drawEllipse(Ui& ui, Workspace& workspace, const MapView& map, const std::string& name);

}  // namespace geoloom::app
