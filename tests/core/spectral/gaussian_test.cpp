#include "spectral/gaussian.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stats/ensemble.hpp"
#include "stats/summary.hpp"
#include "stats/variogram/grid_variogram.hpp"
#include "support/support.hpp"

namespace geoloom {
namespace {

std::vector<float> simulate(const Geometry& geometry, const GaussianOptions& options,
                            const PointSet& data = {}, int count = 1) {
  const GaussianSimulation simulation(geometry, data, options);
  std::vector<float> fields(count * geometry.cells());
  for (int k = 0; k < count; ++k) {
    simulation.realize(Random(42).child(k),
                       std::span(fields).subspan(k * geometry.cells(), geometry.cells()));
  }
  return fields;
}

/// Checks the mean of a statistic over the realizations to four of its own standard errors.
template <class Statistic>
void checkExpectation(const std::vector<float>& fields, size_t cells, double expected,
                      Statistic statistic) {
  std::vector<double> values;
  for (size_t start = 0; start < fields.size(); start += cells)
    values.push_back(statistic(std::span(fields).subspan(start, cells)));
  const Summary summary = summarize(values);
  CHECK_THAT(summary.mean, WithinAbs(expected, 4 * std::sqrt(summary.variance /
                                                             static_cast<double>(summary.count))));
}

void checkVariogram(const Geometry& geometry, const CovarianceModel& model, int count,
                    std::initializer_list<Int3> lags) {
  const std::vector<float> fields = simulate(geometry, {model}, {}, count);
  const Covariance covariance(model);
  for (const Int3 lag : lags) {
    CAPTURE(lag);
    checkExpectation(
        fields, geometry.cells(), covariance.variogram(geometry.centre(lag) - geometry.origin),
        [&](std::span<const float> field) { return gridVariogram(geometry.size, field, lag); });
  }
  checkExpectation(fields, geometry.cells(), model.sill(), [](std::span<const float> field) {
    const Summary summary = summarize(field);
    return summary.variance + summary.mean * summary.mean;
  });
}

/// Simple kriging with mean 0 by Gaussian elimination: the estimate and its variance.
std::pair<double, double> krige(const Covariance& covariance, const std::vector<Datum>& data,
                                Point at) {
  const size_t n = data.size();
  std::vector<std::vector<double>> rows(n);
  for (size_t i = 0; i < n; ++i) {
    for (const Datum& other : data)
      rows[i].push_back(covariance(data[i].position - other.position));
    rows[i].push_back(covariance(data[i].position - at));
  }
  for (size_t pivot = 0; pivot < n; ++pivot) {
    for (size_t i = 0; i < n; ++i) {
      const double factor = i == pivot ? 0 : rows[i][pivot] / rows[pivot][pivot];
      for (size_t j = 0; j <= n; ++j) rows[i][j] -= factor * rows[pivot][j];
    }
  }
  std::pair<double, double> result{0, covariance.sill()};
  for (size_t i = 0; i < n; ++i) {
    result.first += rows[i][n] / rows[i][i] * data[i].value;
    result.second -= rows[i][n] / rows[i][i] * covariance(data[i].position - at);
  }
  return result;
}

}  // namespace

TEST_CASE("Fields reproduce the variogram at azimuth 30 on an oblong grid of oblong cells") {
  const auto type = GENERATE(StructureType::spherical, StructureType::exponential,
                             StructureType::gaussian, StructureType::cubic, StructureType::matern);
  CAPTURE(type);
  // The longest lags join opposite edges, which a wrap-around would make neighbours.
  checkVariogram({{61, 37, 1}, {100, 200, 0}, {1, 1.5, 1}}, {0, {{type, 2, {24, 8, 8}, 30}}}, 200,
                 {{1, 0, 0}, {0, 1, 0}, {3, 3, 0}, {-3, 3, 0}, {6, 7, 0}, {60, 0, 0}, {0, 36, 0}});
}

TEST_CASE("Nested structures, a nugget and a dip hold in a volume") {
  checkVariogram({{21, 14, 9}, {}, {2, 2, 0.5}},
                 {0.2,
                  {{StructureType::spherical, 0.5, {20, 10, 2}, 30, 10},
                   {StructureType::exponential, 0.3, {6, 6, 1}}}},
                 200, {{1, 0, 0}, {0, 0, 1}, {2, 3, 2}, {2, 3, -2}, {0, 0, 8}, {20, 0, 0}});
}

TEST_CASE("No variance is lost at ranges from under a cell to beyond the grid") {
  const double range = GENERATE(0.3, 150.0);
  const Int3 size = GENERATE(Int3{25, 17, 1}, Int3{1, 40, 1}, Int3{40, 1, 1});
  const Int3 step = size.x > 1 ? Int3{1, 0, 0} : Int3{0, 1, 0};
  checkVariogram({size}, {0, {{.range = {range, range, range}}}}, 150, {step, step * 20});
}

TEST_CASE("A range too long to embed is reported") {
  const GaussianSimulation simulation({{40, 40, 40}}, {}, {{0, {{.range = {900, 900, 900}}}}});
  REQUIRE(simulation.warnings().size() == 1);
  CHECK_THAT(simulation.warnings()[0], ContainsSubstring("negative in the spectrum"));
}

TEST_CASE("With the seed held, the field morphs as the range grows and the padding changes") {
  const Geometry geometry{{64, 48, 1}};
  std::vector<float> previous;
  int paddings = 0;
  Int3 torus;
  for (int step = 0; step < 70; ++step) {
    const double range = 20 * std::pow(1.02, step);
    const CovarianceModel model{0, {{StructureType::cubic, 1, {range, range / 2, 1}, 30}}};
    const Int3 padded = MovingAverage::initialTorus(geometry, Covariance(model));
    if (std::exchange(torus, padded) != padded) ++paddings;
    const std::vector<float> field = simulate(geometry, {model});
    double change = 0;
    for (size_t i = 0; i < previous.size(); ++i) change += std::pow(field[i] - previous[i], 2);
    CHECK(change / volume(geometry.size) < 0.005);  // Unrelated fields give 2.
    previous = field;
  }
  CHECK(paddings > 5);
}

TEST_CASE("Conditional ensembles converge to simple kriging from the data's true positions") {
  const auto type = GENERATE(StructureType::exponential, StructureType::cubic);
  const double nugget = GENERATE(0.0, 0.25);
  const Geometry geometry{{16, 12, 1}};
  const CovarianceModel model{nugget, {{type, 1, {12, 7, 7}, 30}}};
  // On a centre, off centre, two in one cell, and two outside the grid.
  const PointSet data{{{{3, 3}, 1.5},
                       {{8.4, 6.3}, -1},
                       {{12.2, 2.1}, 0.5},
                       {{12.4, 1.7}, 0.8},
                       {{-2.5, 8}, 2},
                       {{-3, 9.5}, 1.2}}};
  constexpr int count = 3000;
  const Moments moments =
      ensembleMoments(simulate(geometry, {model}, data, count), geometry.cells());
  const Covariance covariance(model);
  Box::of(geometry.size).forEach([&](Int3 cell) {
    CAPTURE(cell);
    const auto [mean, variance] = krige(covariance, data.data, geometry.centre(cell));
    const int i = flatIndex(geometry.size, cell);
    // 4.5 standard errors, for 1536 comparisons.
    CHECK_THAT(moments.mean[i],
               WithinAbs(mean, 4.5 * std::sqrt(std::abs(variance) / count) + 1e-9));
    CHECK_THAT(moments.variance[i],
               WithinAbs(variance, 4.5 * std::abs(variance) * std::sqrt(2.0 / count) + 1e-9));
  });
}

TEST_CASE("Data on cell centres hold in every realization, whatever the model") {
  const Geometry geometry{{20, 15, 6}, {5e5, 5.7e6, -30}, {25, 25, 0.1}};
  GaussianOptions options{{GENERATE(0.0, 0.5),
                           {{GENERATE(StructureType::spherical, StructureType::gaussian),
                             GENERATE(0.0, 1.0),
                             {200, 100, 0.3}}}}};
  if (options.model.sill() == 0) {
    CHECK_REFUSED(simulate(geometry, options), "nothing varies");
    return;
  }
  options.normalScores = GENERATE(false, true);
  options.snap = true;
  const PointSet data{{{geometry.centre({2, 3, 1}), 4},
                       {geometry.centre({3, 3, 1}), -1},
                       {geometry.centre({19, 14, 5}) + Point{9, -9, 0.04}, 0.25}}};
  const std::vector<float> fields = simulate(geometry, options, data, 3);
  for (size_t start = 0; start < fields.size(); start += geometry.cells()) {
    for (const CellDatum& datum : placeInCells(data, geometry).data) {
      CHECK(fields[start + flatIndex(geometry.size, datum.cell)] == datum.value);
    }
  }
}

TEST_CASE("Back-transformed fields take the data's skewed histogram") {
  PointSet data;
  Random random(8);
  for (int i = 0; i < 200; ++i)
    data.data.push_back(
        {{random.uniform(0, 99), random.uniform(0, 99)}, std::exp(1.5 * random.normal())});
  std::vector<float> fields =
      simulate({{100, 100, 1}}, {{0, {{.range = {3, 3, 3}}}}, 0, true}, data, 10);
  std::vector<double> values = data.values();
  std::sort(values.begin(), values.end());
  for (const int rank : {20, 100, 180}) {
    const auto below =
        std::count_if(fields.begin(), fields.end(), [&](float v) { return v < values[rank]; });
    CHECK_THAT(static_cast<double>(below) / 1e5, WithinAbs((rank + 0.5) / 200, 0.01));
  }
  CHECK(summarize(fields).min == static_cast<float>(values.front()));
}

TEST_CASE("Duplicates, outside points and a near-singular system are reported") {
  PointSet data{{{{5, 5}, 1}, {{5, 5}, 3}, {{9, 9}, 0}, {{9.0001, 9}, 0}, {{-40, 0}, 1}}};
  const GaussianOptions options{{0, {{StructureType::gaussian, 1, {10, 10, 10}}}}};
  const std::string warnings = join(GaussianSimulation({{20, 20, 1}}, data, options).warnings());
  CHECK_THAT(warnings, ContainsSubstring("Averaged 1 point") &&
                           ContainsSubstring("1 point outside") &&
                           ContainsSubstring("a nugget of 0.001% of the sill"));
  const std::vector<float> field = simulate({{20, 20, 1}}, options, data);
  CHECK(field[105] == 2);
  CHECK(summarize(field).max < 5);
  std::reverse(data.data.begin(), data.data.end());
  CHECK(simulate({{20, 20, 1}}, options, data) == field);
}

}  // namespace geoloom
