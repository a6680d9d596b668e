#include "base/random.hpp"
#include "rock/distance.hpp"
#include "rock/lags.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"
#include "synthetic/rocks.hpp"

using namespace geoloom;

namespace {

PoreSpace speckles(Int3 size, double porosity, Random random) {
  PoreSpace rock{size, std::vector<uint8_t>(cellCount(size))};
  for (uint8_t& cell : rock.pores) cell = random.uniform() < porosity ? 1 : 0;
  return rock;
}

Job fromSection(Grid section, const Values& settings) {
  return {"rock", settings, {{"section", std::make_shared<const Grid>(std::move(section))}}};
}

}  // namespace

TEST_CASE("Depths in the pores equal brute force") {
  const Int3 size = GENERATE(Int3{13, 9, 7}, Int3{1, 30, 1}, Int3{25, 1, 6});
  const PoreSpace rock = speckles(size, 0.9, Random(size.y));
  std::vector<double> expected(rock.pores.size(), HUGE_VAL);
  for (int i = 0; i < expected.size(); ++i) {
    for (int j = 0; j < expected.size(); ++j) {
      if (rock.pores[j] == 0)
        expected[i] =
            std::min(expected[i], length(Geometry{}.lag(cellAt(size, i) - cellAt(size, j))));
    }
  }
  CHECK(largestDifference(depthIn(rock, 1), expected) < 1e-5);
}

TEST_CASE("White noise has no correlation, and rows of pores as rare as chance has them") {
  const PoreSpace rock = speckles({60, 50, 40}, 0.6, Random(1));
  const LagCurves curves = lagCurves(rock, GENERATE(0, 1, 2), 4);
  for (int lag = 0; lag <= 4; ++lag) {
    CHECK_THAT(curves.autocorrelation[lag], WithinAbs(lag == 0 ? 1 : 0, lag == 0 ? 1e-12 : 0.01));
    CHECK_THAT(curves.connectivity[lag], WithinAbs(std::pow(0.6, lag + 1), 0.006));
  }
}

TEST_CASE("A volume has its section's porosity, and the blend keeps the correlation in a slice") {
  const Grid section = grainPack({120, 120, 1}, GENERATE(1, 2));
  const Job job = fromSection(section, {{"grid", Numbers{64, 64, 24}}});
  const Result result = runJob(job);
  CHECK(result.find("section")->values == section.values);
  CHECK(result.outputs[0].geometry.cell == Point{10, 10, 10});
  CHECK_THAT(summarize(result.outputs[0].values).mean,
             WithinAbs(summarize(section.values).mean, 1e-4));
  const Table& lags = *result.table("autocorrelation");
  CHECK_THAT(lags.at(1, "x"), WithinAbs(lags.at(1, "section"), 0.05));
  CHECK(lags.at(1, "z") > 0.7);
  CHECK(runJob(with(job, {{"blend", word("draws")}})).table("autocorrelation")->at(1, "x") <
        lags.at(1, "section") - 0.1);
}

TEST_CASE("Another porosity is met to one cell, and the pores are nested") {
  std::vector<float> smaller(size_t{50} * 41 * 9);
  for (const double porosity : {0.0, 0.13, 0.15, 0.19, 1.0}) {
    const Values settings{{"grid", Numbers{50, 41, 9}}, {"porosity", porosity}};
    const std::vector<float> values = runJob(with(exampleJob("rock"), settings)).outputs[0].values;
    CHECK_THAT(summarize(values).mean, WithinAbs(porosity, 1.0 / 18'450));
    CHECK(std::equal(values.begin(), values.end(), smaller.begin(), std::greater_equal()));
    smaller = values;
  }
}

TEST_CASE("A grey picture is cut into the pores that it shows, on whichever side they are") {
  Grid picture = thinSection(1);
  const bool isNegative = GENERATE(false, true);
  for (float& value : picture.values) value = isNegative ? 255 - value : value;
  const Result result = runJob(fromSection(picture, {{"grid", Numbers{40, 40, 2}}}));
  CHECK(result.settings.at("pores") == word(isNegative ? "light" : "dark"));
  const double differing =
      rootMeanSquareDifference(result.find("section")->values, grainPack({200, 200, 1}).values);
  CHECK(differing * differing < 0.03);
}

TEST_CASE("A section that cannot serve says why") {
  CHECK_REFUSED(runJob(fromSection(filledGrid({30, 30, 1}, 0), {})), "has no pore");
  CHECK_REFUSED(runJob(fromSection(grainPack({5, 80, 1}), {})), "needs 9 along each side");
  Grid squashed = grainPack({40, 40, 1});
  squashed.geometry.cell.y = 3;
  CHECK_REFUSED(runJob(fromSection(squashed, {})), "must have equal sides");
}
