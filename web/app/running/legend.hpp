#pragma once

#include <optional>

#include "app/document/workspace.hpp"
#include "model/covariance.hpp"

namespace geoloom::app {

/// The covariance model that a result was made with, if its method has one.
std::optional<CovarianceModel> modelOf(const Method& method, const Result& result);

bool usedNormalScores(const Result& result);

/// Colours for the training image.
ColourScale imageScale(const Workspace& workspace);

/// Colours for a map of the result. They follow from the inputs where they can, and not from the
/// map's own extremes, so that they hold still from one realization to the next.
ColourScale resultScale(const Job& job, const Shown& shown);

/// Colours for a grid of lags or frequencies.
ColourScale diagramScale(const Shown& shown);

/// From the least to the greatest value, widened to round numbers.
ColourScale scaleOfValues(std::span<const float> values, Ramp ramp = Ramp::viridis);

/// "realization 3", "mean of 24 realizations", "kriged map".
std::string describeShown(const Job& job, const Shown& shown);

/// What is on show, in a sentence: for those who cannot see the canvas.
std::string describeResult(const Workspace& workspace);

}  // namespace geoloom::app
