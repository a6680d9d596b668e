#pragma once

#include "catalog/presentation/chart.hpp"
#include "model/covariance.hpp"

namespace geoloom {

// Each realization against what it should reproduce, from the tables of an ensemble.

/// What that is called: "Training image", "Data" or "Model".
using ReferenceName = const char* (*)(const Result&);

std::vector<Chart> ensembleVariogramChart(const ChartSource& source);
/// The same where the model is of one indicator, whose sill follows from its proportion.
std::vector<Chart> indicatorVariogramChart(const ChartSource& source);
/// Or the proportions, for classes.
ChartMaker ensembleHistogramChart(ReferenceName reference);
std::vector<Chart> momentChart(const ChartSource& source);
std::vector<Chart> searchMisfitChart(const ChartSource& source);

/// The covariance model that a result was made with, if its method has one.
std::optional<CovarianceModel> modelOf(const Method& method, const Result& result);
bool usedNormalScores(const Result& result);

}  // namespace geoloom
