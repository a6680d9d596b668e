#pragma once

#include "catalog/method.hpp"
#include "methods/common/keys.hpp"
#include "stats/summary.hpp"

namespace geoloom {

// Parameters about the data that several methods share, so that they carry over between them.

/// Fewer data say too little about a distribution to adopt it unasked.
constexpr size_t leastForNormalScores = 10;

Parameter transformParameter(std::string help, Transform usual = Transform::automatic);
Parameter declusterParameter();
Parameter snapParameter();

/// "neighbours", for the sequential methods.
Parameter neighboursParameter();

/// "source": whether to work from the grid "ti" or from the points "data".
Parameter sourceParameter(std::string help);

/// The grid, if that is the source. Refuses a source that is not given.
const Grid* sourceImage(const Job& job, const Arguments& arguments);

/// `classesOf` is as in Parameter.
Parameter proportionsParameter(std::string help, std::string group, const char* classesOf);
/// Scaled to add up to 1, or empty if they are not given. Refuses another number of them.
Numbers givenProportions(const Arguments& arguments, size_t classes);

/// Refuses values beyond 0 to 1.
void checkProbabilities(std::string_view key, std::span<const float> values);

/// The classes of an input, with those that are only `named`. Refuses too many, and none.
std::vector<float> classesIn(std::span<const float> values, std::span<const Category> named,
                             std::string_view key);

StatisticSpec fittedStatistic();

/// It does not depend on the order of the rows, not even in the last digit.
Summary summaryOf(const PointSet& points);

bool usesNormalScores(const Arguments& arguments, const Summary& data);
void recordTransform(bool normalScores, Values& settings);

/// The grid of the training image, if it suits the data and no map sets another.
Values suggestImageGrid(const Job& job);

}  // namespace geoloom
