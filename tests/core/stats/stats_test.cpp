#include "model/grid.hpp"
#include "stats/ensemble.hpp"
#include "stats/normal_scores.hpp"
#include "stats/summary.hpp"
#include "stats/variogram/grid_variogram.hpp"
#include "support/support.hpp"

namespace geoloom {

TEST_CASE("Normal quantiles match the tables") {
  CHECK_THAT(normalQuantile(0.5), WithinAbs(0, 1e-14));
  CHECK_THAT(normalQuantile(0.975), WithinAbs(1.959963984540054, 1e-13));
  CHECK_THAT(normalQuantile(1e-9), WithinAbs(-5.997807015007687, 1e-12));
}

TEST_CASE("Normal scores go there and back, ties included") {
  const std::vector<double> values{0, 0, 0, 12, 3.5, 900, 12, 40};
  const NormalScores scores(values);
  for (const double value : values)
    CHECK_THAT(scores.value(scores.score(value)), WithinAbs(value, 1e-12));
  CHECK_THAT(scores.score(0), WithinAbs(normalQuantile(1.5 / 8), 1e-14));
  CHECK(scores.value(-9) == 0);
  CHECK(scores.value(9) == 900);
  CHECK_REFUSED(NormalScores(std::vector{4.0, 4.0}), "two different values");
}

TEST_CASE("Ensemble summaries work cell by cell") {
  const std::vector<float> realizations{0, 1e6, 2, 1e6 + 1, 2, 1e6 + 2, 0, 1e6 + 5};
  const Moments moments = ensembleMoments(realizations, 2);
  CHECK(moments.mean == std::vector<float>{1, 1e6 + 2});
  CHECK(moments.variance == std::vector<float>{1, 3.5});
  CHECK(classProbabilities(realizations, 2, std::vector<float>{0, 1e6}) ==
        std::vector<float>{0.5, 0, 0, 0.25});
}

TEST_CASE("Missing values enter no statistic") {
  const std::vector<float> values{1, 3, missing, 2, 7, 4};
  const Summary summary = summarize(values);
  CHECK(summary.count == 5);
  CHECK_THAT(summary.mean, WithinRel(3.4));
  CHECK(summary.max == 7);
  CHECK_THAT(gridVariogram({3, 2, 1}, values, {1, 0, 0}), WithinRel((4 + 25 + 9) / 6.0));
  CHECK_THAT(gridVariogram({3, 2, 1}, values, {-1, 1, 0}), WithinRel(0.5));
  CHECK(std::isnan(gridVariogram({3, 2, 1}, values, {5, 0, 0})));
}

}  // namespace geoloom
