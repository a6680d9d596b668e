#pragma once

#include "catalog/presentation/presentation.hpp"

namespace geoloom {

/// What the two-point methods have in common: a grid over the data, and colours that suit them.
Presentation fieldPresentation(std::vector<ChartMaker> charts);

/// The same with a covariance model.
Presentation modelPresentation(std::vector<ChartMaker> charts);

/// And for a method that simulates a Gaussian field with it, of normal scores unless told not to.
Presentation gaussianPresentation(std::vector<ChartMaker> charts);

/// The variogram, the histogram and the moments of such an ensemble.
std::vector<ChartMaker> gaussianCharts();

}  // namespace geoloom
