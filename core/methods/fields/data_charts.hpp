#pragma once

#include "catalog/presentation/chart.hpp"
#include "catalog/presentation/table_charts.hpp"

namespace geoloom {

// Charts of the tables that describe data, or a model's fit to them.

std::vector<Chart> variogramChart(const ChartSource& source);
std::vector<Chart> pairChart(const ChartSource& source);
std::vector<Chart> dataHistogramChart(const ChartSource& source);
std::vector<Chart> validationChart(const ChartSource& source);

/// What was tried for a setting, with a mark on the value that the method chose.
ChartMaker choiceChart(const char* table, Chart blank, SeriesSpec tried, Key setting);

}  // namespace geoloom
