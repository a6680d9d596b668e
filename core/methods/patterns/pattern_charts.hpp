#pragma once

#include "catalog/presentation/chart.hpp"

namespace geoloom {

// Realizations against their training image, and training images against the data.

std::vector<Chart> scoreChart(const ChartSource& source);

/// Connectivity and the variogram, for each class but the background.
std::vector<Chart> indicatorCharts(const ChartSource& source);

std::vector<Chart> rankingCharts(const ChartSource& source);

}  // namespace geoloom
