#include "stats/exploration.hpp"

#include "support/support.hpp"

namespace geoloom {

TEST_CASE("A sample's description has the values that its definitions give") {
  // About the mean of 4, the squares sum to 9 + 4 + 0 + 25 and the cubes to −27 − 8 + 0 + 125.
  const Description four = describeSorted(std::vector<double>{1, 2, 4, 9});
  CHECK(four.summary.mean == 4);
  CHECK_THAT(four.deviation, WithinRel(std::sqrt(38.0 / 3), 1e-12));
  CHECK_THAT(four.skewness, WithinRel(22.5 / std::pow(9.5, 1.5), 1e-12));
  CHECK(four.lowerQuartile == 1.75);
  CHECK(four.median == 3);
  CHECK(four.upperQuartile == 5.25);
}

TEST_CASE("What too few or equal values cannot tell is unknown") {
  CHECK(std::isnan(describeSorted({}).median));
  const Description one = describeSorted(std::vector<double>{7});
  CHECK((one.median == 7 && one.upperQuartile == 7 && std::isnan(one.deviation)));
  const Description flat = describeSorted(std::vector<double>{0.1, 0.1, 0.1});
  CHECK_THAT(flat.deviation, WithinAbs(0, 1e-15));
  CHECK(std::isnan(flat.skewness));
}

TEST_CASE("A quantile of sorted values is linear between neighbours, and reaches both ends") {
  const std::vector<double> sorted{10, 20, 50};
  CHECK(quantileOfSorted(sorted, 0) == 10);
  CHECK(quantileOfSorted(sorted, 0.75) == 35);
  CHECK(quantileOfSorted(sorted, 1) == 50);
}

TEST_CASE("Sorted rows keep the order of equal values, with unknown ones last either way") {
  const std::vector<double> values{2, NAN, -1, 2, 0, 99};
  std::vector<uint32_t> rows{0, 1, 2, 3, 4};
  sortRows(rows, values);
  CHECK(rows == std::vector<uint32_t>{2, 4, 0, 3, 1});
  sortRows(rows, values, true);
  CHECK(rows == std::vector<uint32_t>{0, 3, 4, 2, 1});
}

TEST_CASE("Pairs within a span of distances come once, with both ends of the span included") {
  // The sides are 3, 4 and 5, and the last point lies 12 above the first.
  const std::vector<Point> positions{{0, 0, 0}, {3, 0, 0}, {3, 4, 0}, {0, 0, 12}};
  std::vector<double> found;
  for (const auto& [first, second, distance] : pairsApart(positions, 4, 12))
    found.insert(found.end(), {1.0 * first, 1.0 * second, distance});
  CHECK(found == std::vector<double>{0, 2, 5, 0, 3, 12, 1, 2, 4});
}

TEST_CASE("Pearson's correlation is the cross product over both sums of squares") {
  const std::vector<double> rising{1, 2, 3, 4};
  // 2.25 − 0.25 − 0.25 + 2.25, over 5.
  CHECK_THAT(correlationOf(rising, std::vector<double>{1, 3, 2, 4}), WithinAbs(0.8, 1e-12));
  CHECK_THAT(correlationOf(rising, std::vector<double>{8, 6, 4, 2}), WithinAbs(-1, 1e-12));
  CHECK(std::isnan(correlationOf(rising, std::vector<double>{5, 5, 5, 5})));
}

}  // namespace geoloom
