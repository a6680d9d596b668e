#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// One line under the training image: its classes to choose, add and edit or, for a continuous
/// image, a slider of values. Returns whether `paint` was chosen anew.
bool drawPalette(Ui& ui, Workspace& workspace, const ColourScale& scale, float& paint);

}  // namespace geoloom::app
