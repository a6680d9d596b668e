#pragma once

#include "catalog/presentation/chart.hpp"

namespace geoloom {

// The charts of searches, and of the data that they fit.

std::vector<Chart> objectiveChart(const ChartSource& source);
std::vector<Chart> lCurveChart(const ChartSource& source);
std::vector<Chart> timesChart(const ChartSource& source);

/// The water cut of each model, and the rates of the one on show.
std::vector<Chart> floodCharts(const ChartSource& source);

/// The observed rates beside the model's and the prior's.
std::vector<Chart> matchCharts(const ChartSource& source);

/// The table "comparison".
ChartMaker comparisonFigures();

}  // namespace geoloom
