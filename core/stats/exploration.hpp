#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/vec3.hpp"
#include "stats/summary.hpp"

namespace geoloom {

// A first look at a table of data.

struct Description {
  Summary summary;
  double deviation = NAN;  ///< Of the sample: the sum of squares is divided by n − 1.
  double skewness = NAN;   ///< The third central moment over the second to the power 3/2.
  double lowerQuartile = NAN;
  double median = NAN;
  double upperQuartile = NAN;
};

/// Of values that are all known, in rising order.
Description describeSorted(std::span<const double> sorted);

/// The value below which a share of them lies, linear between neighbours, as R's usual type 7.
double quantileOfSorted(std::span<const double> sorted, double share);

/// Puts rows in the order of their values. Equal ones keep their order, and unknown ones come last.
void sortRows(std::vector<uint32_t>& rows, std::span<const double> values, bool falling = false);

struct RowPair {
  uint32_t first = 0;
  uint32_t second = 0;
  double distance = 0;
};

/// Every pair of points whose distance lies from `least` to `most`, once.
std::vector<RowPair> pairsApart(std::span<const Point> positions, double least, double most);

/// Pearson's correlation. NaN if either does not vary.
double correlationOf(std::span<const double> a, std::span<const double> b);

}  // namespace geoloom
