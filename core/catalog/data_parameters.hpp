#pragma once

#include "catalog/catalog.hpp"
#include "stats/summary.hpp"

namespace geoloom {

// Parameters about the data that several methods share, so that they carry over between them.

/// Fewer data say too little about a distribution to adopt it unasked.
constexpr size_t leastForNormalScores = 10;

Parameter transformParameter(std::string help, const char* fallback = "auto");
Parameter declusterParameter();
Parameter snapParameter();

/// "neighbours", for the sequential methods.
Parameter neighboursParameter();

/// "source": whether to work from the grid "ti" or from the points "data".
Parameter sourceParameter(std::string help);

/// The grid, if that is the source. Refuses a source that is not given.
const Grid* sourceImage(const Job& job, const Arguments& arguments);

StatisticSpec fittedStatistic();

/// It does not depend on the order of the rows, not even in the last digit.
Summary summaryOf(const PointSet& points);

bool usesNormalScores(const Arguments& arguments, const Summary& data);
void recordTransform(bool normalScores, Values& settings);

}  // namespace geoloom
