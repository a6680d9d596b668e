#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// The list of a workspace's methods.
void drawMethodChoice(Ui& ui, Workspace& workspace, float width);

/// The list of those that can be shown beside the present one. Draws nothing if there is none.
void drawComparison(Ui& ui, Workspace& workspace);

}  // namespace geoloom::app
