#pragma once

#include "catalog/method.hpp"
#include "model/colour_map.hpp"

namespace geoloom {

// All of these widen their limits to round numbers, so that small changes leave a scale as it is.

ColourScale scaleOfSpan(double low, double high, Ramp ramp = Ramp::viridis);

/// From the least to the greatest value.
ColourScale scaleOfValues(std::span<const float> values, Ramp ramp = Ramp::viridis);

/// Without the few outliers that would leave the rest of a skewed variable in one colour.
ColourScale scaleOfData(std::vector<double> data);

ColourScale scaleOfNormal(double mean, double variance);

/// For a grid of lags or frequencies.
ColourScale diagramScale(DiagramColours colours, std::span<const float> values);

}  // namespace geoloom
