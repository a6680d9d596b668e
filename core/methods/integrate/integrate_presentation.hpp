#pragma once

#include "catalog/presentation/presentation.hpp"

namespace geoloom {

/// What the methods of this workspace have in common. Charts of the main map follow their own.
Presentation integratePresentation(std::vector<ChartMaker> charts);

/// The same for a method that maps probabilities. Its scores come first, and then `second`.
Presentation probabilityPresentation(std::vector<ChartMaker> second,
                                     const std::vector<ChartMaker>& last);

}  // namespace geoloom
