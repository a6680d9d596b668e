#pragma once

#include "catalog/presentation/presentation.hpp"

namespace geoloom {

/// What the methods that simulate from a training image have in common.
Presentation patternPresentation();

/// The same with regions, local angles and a replay. `byCell` for a method that copies only the
/// centre of a pattern.
Presentation copyingPresentation(bool byCell);

Overlay softOverlay();
Overlay startOverlay();

}  // namespace geoloom
