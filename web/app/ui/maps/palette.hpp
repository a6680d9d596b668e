#pragma once

#include <optional>

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// Returns the index of a newly chosen class, and leaves the line open.
std::optional<size_t> drawClassButtons(Ui& ui, const std::vector<Category>& classes, float paint,
                                       float room);

/// Returns whether `paint` was chosen anew.
bool drawValueSlider(Ui& ui, const ColourScale& scale, float& paint);

/// One line under the training image: its classes to choose, add and edit or, for a continuous
/// image, a slider of values. Returns whether `paint` was chosen anew.
bool drawPalette(Ui& ui, Workspace& workspace, const ColourScale& scale, float& paint);

}  // namespace geoloom::app
