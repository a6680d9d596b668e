#pragma once

#include <optional>

#include "app/workspace.hpp"
#include "catalog/presentation/colours.hpp"

namespace geoloom::app {

/// Colours for the training image.
ColourScale imageScale(const Workspace& workspace);

/// Colours for a map of the result. They follow from the inputs where they can, and not from the
/// map's own extremes, so that they hold still from one realization to the next.
ColourScale resultScale(const Job& job, const Shown& shown);

/// "realization 3", "mean of 24 realizations", "kriged map".
std::string describeShown(const Job& job, const Shown& shown);

/// What is on show, in a sentence: for those who cannot see the canvas.
std::string describeResult(const Workspace& workspace);

}  // namespace geoloom::app
