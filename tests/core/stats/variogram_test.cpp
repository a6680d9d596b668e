#include "base/matrix.hpp"
#include "base/random.hpp"
#include "stats/declustering.hpp"
#include "stats/ensemble.hpp"
#include "stats/summary.hpp"
#include "stats/variogram/grid_variogram.hpp"
#include "stats/variogram/variogram_fit.hpp"
#include "support/jobs.hpp"
#include "synthetic/gallery.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace {

/// Pairs at every whole lag, with the model's own γ.
Pairs exactPairs(const CovarianceModel& model, Int3 radius) {
  return {Geometry{}.lag(radius * 2), [=](const Pairs::Visit& visit, const Context& /*context*/) {
            std::vector<Pair> pairs;
            const Covariance covariance(model);
            Box::around({}, radius).forEach([&](Int3 lag) {
              pairs.push_back({Geometry{}.lag(lag), covariance.variogram(Geometry{}.lag(lag))});
            });
            visit(pairs);
          }};
}

}  // namespace

TEST_CASE("A grid's variogram by FFT equals the count over its known cells") {
  Random random(1);
  Grid grid = filledGrid(GENERATE(Int3{13, 9, 1}, Int3{7, 5, 4}), 0);
  grid.geometry.cell = {2, 1.5, 1};
  std::vector<Datum> known;
  Box::of(grid.geometry.size).forEach([&](Int3 cell) {
    grid.at(cell) = random.uniform() < 0.3 ? missing : static_cast<float>(1000 + random.normal());
    if (!std::isnan(grid.at(cell))) known.push_back({grid.geometry.centre(cell), grid.at(cell)});
  });
  const Lags lags{1.3, 8};
  const Pairs pairs = pairsOfGrid(grid, lags.reach());
  for (const Direction direction : {Direction{}, Direction{30, 0, 20, 20}}) {
    const std::vector<VariogramPoint> found = experimentalVariogram(pairs, lags, direction);
    const std::vector<VariogramPoint> expected =
        experimentalVariogram(pairsOfPoints(known), lags, direction);
    REQUIRE(found.size() == expected.size());
    REQUIRE(found.size() > 3);
    for (size_t i = 0; i < found.size(); ++i) {
      CHECK(found[i].pairs == expected[i].pairs);
      CHECK_THAT(found[i].gamma, WithinRel(expected[i].gamma, 1e-9));
    }
  }
  const Int3 radius{3, 2, grid.geometry.isVolume() ? 1 : 0};
  const Grid map = variogramMap(pairs, grid.geometry.cell, radius);
  Box::around({}, radius).forEach([&](Int3 lag) {
    if (lag != Int3{})
      CHECK_THAT(map.at(lag + radius),
                 WithinRel(gridVariogram(grid.geometry.size, grid.values, lag), 1e-4));
  });
}

TEST_CASE("The fit recovers a model from its own variogram") {
  const CovarianceModel flat{0.2, {{StructureType::spherical, 1.5, {30, 12, 12}, 30}}};
  const CovarianceModel fit = fitVariogram(exactPairs(flat, {45, 45, 0}), {2, 20}, {0, {{}}}).model;
  CHECK_THAT(fit.nugget, WithinAbs(0.2, 0.02));
  CHECK_THAT(fit.sill(), WithinRel(1.7, 0.01));
  CHECK_THAT(fit.structures[0].azimuth, WithinAbs(30, 1));
  CHECK_THAT(fit.structures[0].range.x, WithinRel(30, 0.03));
  CHECK_THAT(fit.structures[0].range.y, WithinRel(12, 0.03));

  const CovarianceModel layered{0, {{StructureType::exponential, 2, {16, 16, 4}}}};
  const Point range =
      fitVariogram(exactPairs(layered, {24, 24, 8}), {1.5, 15}, {0, {{StructureType::exponential}}})
          .model.structures[0]
          .range;
  CHECK(range.x == range.y);
  CHECK_THAT(range.x, WithinRel(16, 0.1));
  CHECK_THAT(range.z, WithinRel(4, 0.1));
}

TEST_CASE(
    "Scattered data alone lead to their anisotropy, and to a map nearly as good as the true "
    "model's") {
  const Values model{{"grid", Numbers{100, 100}},
                     {"range", Numbers{36, 12}},
                     {"azimuth", 150.0},
                     {"partialSill", 1.0}};
  const Grid truth = gaussianField(model);
  const Job bare{
      "kriging", {{"grid", Numbers{100, 100}}}, {{"data", pointsOf(sampleCells(truth, 300).data)}}};
  const Result fitted = runJob(bare);
  CHECK_THAT(std::get<double>(fitted.settings.at("azimuth")), WithinAbs(150, 10));
  CHECK(rootMeanSquareDifference(fitted.outputs[0].values, truth.values) <
        1.05 * rootMeanSquareDifference(runJob(with(bare, model)).outputs[0].values, truth.values));
  CHECK(runJob({"kriging", fitted.settings, bare.inputs}).outputs[0].values ==
        fitted.outputs[0].values);

  const Values held = runJob(with(bare, {{"nugget", 0.1}, {"azimuth", 140.0}})).settings;
  CHECK(held.at("nugget") == Value(0.1));
  CHECK(held.at("azimuth") == Value(140.0));
}

TEST_CASE("The shape of a skewed variable's model comes from its normal scores") {
  PointSet data = sampleCells(
      gaussianField({{"grid", Numbers{100, 100}}, {"range", 25.0}, {"partialSill", 1.0}}), 200);
  const Job job{"variogram", {{"grid", Numbers{4, 4}}}, {{"data", pointsOf(data.data)}}};
  CHECK(runJob(job).settings.at("fitTo") == word("values"));
  const Values scores = runJob(with(job, {{"transform", word("normal-score")}})).settings;
  for (Datum& datum : data.data) datum.value = std::exp(2 * datum.value);
  const Values skewed =
      runJob({job.method, job.parameters, {{"data", pointsOf(data.data)}}}).settings;
  CHECK(skewed.at("fitTo") == word("scores"));
  CHECK(skewed.at("range") == scores.at("range"));
}

TEST_CASE(
    "A field with axes 2.5 to 1 has at lag 10 along it the γ of lag 4 across, as in Lange's figure "
    "1.7") {
  const Covariance covariance({0, {{StructureType::gaussian, 1, {25, 10, 10}, 150}}});
  CHECK_THAT(covariance.variogram(bearing(150) * 10),
             WithinAbs(covariance.variogram(bearing(60) * 4), 1e-12));
  CHECK_THAT(covariance.variogram(bearing(150) * 10), WithinAbs(1 - std::exp(-3 * 0.16), 1e-12));
}

TEST_CASE("Declustering shares a cell's weight among its data") {
  std::vector<Datum> data{{{0, 0, 0}, 1}, {{100, 0, 0}, 1}, {{0, 100, 0}, 1}};
  for (int i = 0; i < 5; ++i) data.push_back({{100 + 0.01 * i, 100, 0}, 9});
  CHECK(largestDifference(cellWeights(data, 10), Numbers{2, 2, 2, 0.4, 0.4, 0.4, 0.4, 0.4}) <
        1e-12);
  CHECK_THAT(dot(decluster(data).weights, valuesOf(data)) / 8, WithinAbs(3, 1e-12));
}

TEST_CASE("Quantiles interpolate between the sorted realizations, and exceedance is strict") {
  const std::vector<float> realizations{4, 0.1F, 1, 0.1F, 3, 0.2F, 2, 0.1F};
  CHECK(largestDifference(ensembleQuantiles(realizations, 2, Numbers{0, 0.5, 0.9, 1}),
                          Numbers{1, 0.1, 2.5, 0.1, 3.7, 0.17, 4, 0.2}) < 1e-6);
  CHECK(exceedance(realizations, 2, 0.1) == std::vector<float>{1, 0.25});
}

TEST_CASE("A model of normal scores keeps to the short lags when the long ones overshoot 1") {
  std::vector<Datum> data;
  for (int i = 0; i < 400; ++i) {
    const Point at{100 * std::fmod(i * 0.7549, 1), 100 * std::fmod(i * 0.5698, 1)};
    data.push_back({at, std::sin(at.x / 8) + 0.7 * std::sin(i * i)});
  }
  const Result result = runJob({"variogram",
                                {{"transform", word("normal-score")}, {"grid", Numbers{4, 4}}},
                                {{"data", pointsOf(data)}}});
  const Table& table = *result.table("variogram");
  for (const int row : {1, 2, 3, 4})
    CHECK_THAT(table.at(row, "model"), WithinRel(table.at(row, "gamma"), 0.2));
}

TEST_CASE("The sill of normal scores with many ties is their variance, and not 1") {
  const Result result = runJob({"variogram",
                                {{"transform", word("normal-score")}},
                                {{"ti", std::make_shared<const Grid>(galleryImage("channels"))}}});
  const Table& table = *result.table("variogram");
  // Row 14 is the longest lag in all directions together.
  CHECK_THAT(table.at(14, "model"), WithinRel(table.at(14, "gamma"), 0.1));
}

}  // namespace geoloom
