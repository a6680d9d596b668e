#pragma once

#include "app/ui/ui.hpp"

// The two lines above the result's map.

namespace geoloom::app {

/// A tab for each map of the result. `scale` is that of the main one.
void drawOutputTabs(Ui& ui, Workspace& workspace, const ColourScale& scale);

/// Which layer is on show, and then the run's statistics or the classes' colours.
void drawLayerLine(Ui& ui, Workspace& workspace, const Shown& shown, const ColourScale& scale);

}  // namespace geoloom::app
