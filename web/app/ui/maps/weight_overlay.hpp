#pragma once

#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// While the pointer is over a kriged map: a ring on each datum, whose area is its weight there.
void drawWeights(Ui& ui, Workspace& workspace, const MapView& map, const Geometry& geometry,
                 Point pointer);

}  // namespace geoloom::app
