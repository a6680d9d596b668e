#include <map>

#include "integration/k_means.hpp"
#include "integration/stratigraphy.hpp"
#include "methods/common/attributes.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/integrate/integrate_examples.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"
#include "synthetic/reservoirs.hpp"

using namespace geoloom;

namespace {

Input mapsOf(Int3 size, std::vector<float> values) {
  const size_t count = values.size() / cellCount(size);
  return std::make_shared<const Output>(
      Output{"maps",
             {size},
             Layers(AxisKind::unstated, std::vector<std::string>(count, "map")),
             std::move(values)});
}

/// Twenty random maps of 0 and 1, and a random seismic, on 12 × 9 cells.
Job smallSearch() {
  Random random(3);
  std::vector<float> members(size_t{20} * 108);
  for (float& value : members) value = random.uniform() < 0.3 ? 1 : 0;
  Grid seismic = filledGrid({12, 9, 1}, 0);
  for (float& value : seismic.values) value = random.uniform() < 0.15 ? 5 : 2;
  return {"ensemble-search",
          {{"variant", word("thesis")}},
          {{"seismic", std::make_shared<const Grid>(seismic)},
           {"ensemble", mapsOf({12, 9, 1}, members)}}};
}

/// The Brier scores of a result and of its sources.
Numbers scoresHonouringWells(const Job& job) {
  const Result result = runJob(job);
  const Output& map = result.outputs[0];
  for (const Datum& well : job.points("data").data)
    CHECK(map.values[flatIndex(map.geometry.size, map.geometry.locate(well.position).value())] ==
          well.value);
  return result.table("skill")->column("brier");
}

}  // namespace

TEST_CASE("The pattern search equals counting by brute force") {
  const Job job = smallSearch();
  const Grid& seismic = *job.grid("seismic");
  const auto patternAt = [&](int cell) {
    std::vector<float> pattern;
    Box::around(cellAt({12, 9, 1}, cell), {1, 1, 0}).forEach([&](Int3 at) {
      pattern.push_back(contains({12, 9, 1}, at) ? seismic.at(at) : -1);
    });
    return pattern;
  };
  std::vector<double> counted;
  for (int cell = 0; cell < 108; ++cell) {
    Numbers seen;
    for (int i = 0; i < 20 * 108; ++i) {
      if (patternAt(i % 108) == patternAt(cell)) seen.push_back(job.layers("ensemble")->values[i]);
    }
    counted.push_back(summarize(seen).mean);
  }
  const Result result = runJob(job);
  const std::vector<float>& prior = result.find("prior")->values;
  CHECK(largestDifference(result.outputs[0].values, counted) < 1e-6);
  CHECK_THAT(summarize(counted).mean, WithinAbs(summarize(prior).mean, 1e-6));

  const Summary flat =
      summarize(runJob(with(job, {{"template", 1.0}, {"clusters", 1.0}})).outputs[0].values);
  CHECK_THAT(flat.min, WithinAbs(summarize(prior).mean, 1e-6));
  CHECK(flat.max == flat.min);
  CHECK(largestDifference(runJob(with(job, {{"template", 15.0}})).outputs[0].values, prior) < 1e-6);
}

TEST_CASE("Over ten seeds, the merged map beats wells alone and seismic alone") {
  for (uint64_t seed = 1; seed <= 10; ++seed) {
    const Numbers briers = scoresHonouringWells(lastJobOf(mergeExample(seed)));
    UNSCOPED_INFO(briers[0] << ' ' << briers[1] << ' ' << briers[2]);
    CHECK(briers[0] < std::min(briers[1], briers[2]));
  }
}

TEST_CASE("The forward search beats that of the thesis, which beats five wells alone") {
  const Job job = with(searchExample(GENERATE(1, 2, 3)), {{"members", 12.0}});
  const Numbers thesis = scoresHonouringWells(with(job, {{"variant", word("thesis")}}));
  CHECK(thesis[0] < thesis[1]);
  CHECK(scoresHonouringWells(job)[0] < thesis[0] / 4);
}

TEST_CASE("Over ten seeds, fitted weights beat tau = 1 for sources that repeat each other") {
  int wins = 0;
  std::array<double, 2> sums{};
  for (uint64_t seed = 1; seed <= 10; ++seed) {
    Chain chain = mergeExample(seed);
    chain.steps[0].job = with(chain.steps[1].job, {{"use", word("2")}});
    const Job job = lastJobOf(chain);
    Engine engine;
    const double fitted = engine.run(job).statistics.at("brier");
    const double plain = engine.run(with(job, {{"tau", 1.0}})).statistics.at("brier");
    wins += fitted < plain ? 1 : 0;
    sums = {sums[0] + fitted, sums[1] + plain};
  }
  UNSCOPED_INFO(sums[0] / 10 << ' ' << sums[1] / 10 << ' ' << wins);
  CHECK((wins >= 8 && sums[0] < sums[1]));
}

TEST_CASE("Contradictions get a result, and sources that do not fit a reason") {
  Job job{"merge-probabilities",
          {{"rule", word(GENERATE("tau-model", "permanence-of-ratios", "full-independence"))}},
          {{"primary", mapsOf({3, 1, 1}, {1, 0, 0.4F})},
           {"secondary", mapsOf({3, 1, 1}, {0, 1, 0.5F})}}};
  const Result result = runJob(job);
  CHECK(summarize(result.find("probabilities")->values).count == 6);
  CHECK_THAT(join(result.warnings),
             ContainsSubstring("In 2 cells the sources are certain of different classes"));
  job.inputs["secondary"] = mapsOf({2, 2, 1}, {0, 1, 0.5F, 0});
  CHECK_REFUSED(runJob(job), "2 × 2");
  job.inputs["secondary"] = mapsOf({3, 1, 1}, {0, 40, 0.5F});
  CHECK_REFUSED(runJob(job), "40");
}

TEST_CASE("Any number of sources and classes merge, and the result adds up to 1") {
  const Input source = mapsOf({1, 1, 1}, {0.5F, 0.3F, 0.2F});
  const Job job{"merge-probabilities",
                {{"proportions", Numbers{0.4, 0.4, 0.2}}, {"furtherTaus", Numbers{1, 0}}},
                {{"primary", source},
                 {"secondary", source},
                 {"further", mapsOf({1, 1, 1}, {0.5F, 0.3F, 0.2F, 0.1F, 0.1F, 0.8F})}}};
  // Three sources count, each of which multiplies the odds by 3/2, 9/14 and 1.
  Numbers odds{2.0 / 3 * std::pow(1.5, 3), 2.0 / 3 * std::pow(9.0 / 14, 3), 0.25};
  for (double& each : odds) each /= 1 + each;
  scale(odds, 1 / (odds[0] + odds[1] + odds[2]));
  CHECK(largestDifference(runJob(job).find("probabilities")->values, odds) < 1e-6);
}

TEST_CASE("The frequencies of a probability field converge to its map, and honour the wells") {
  std::vector<float> ramp(200);
  for (int i = 0; i < 200; ++i) ramp[i] = static_cast<float>(i % 20) / 19;
  Result result =
      runJob({"p-field",
              {{"realizations", 1000.0}, {"range", 4.0}},
              {{"probabilities", mapsOf({20, 10, 1}, ramp)}, {"data", pointsOf({{{3, 0}, 1}})}}});
  addSummaries(result);
  ramp[3] = 1;
  CHECK(result.find("mean")->values[3] == 1);
  // Four standard errors at most, and one on average.
  CHECK(largestDifference(result.find("mean")->values, ramp) < 4 * 0.5 / std::sqrt(1000));
  CHECK(rootMeanSquareDifference(result.find("mean")->values, ramp) < 0.5 / std::sqrt(1000));
}

TEST_CASE("Synthetic seismic of a step is the normal distribution function") {
  Grid facies = filledGrid({60, 1, 1}, 0);
  std::fill(facies.values.begin() + 30, facies.values.end(), 4);
  const Job job{"synthetic-seismic",
                {{"blur", 3.0}, {"noise", 0.0}, {"impedances", Numbers{7, 5}}},
                {{"facies", std::make_shared<const Grid>(facies)}}};
  Numbers expected;
  for (int x = 0; x < 60; ++x)
    expected.push_back(5 + std::erfc((x - 29.5) / 3 / std::numbers::sqrt2));
  CHECK(largestDifference(runJob(job).outputs[0].values, expected) < 0.01);
  CHECK_THAT(
      rootMeanSquareDifference(runJob(with(job, {{"noise", 0.5}})).outputs[0].values, expected),
      WithinAbs(1, 0.25));
}

TEST_CASE("Flattening undoes the restoring of a flat volume") {
  const Stratum stratum({{3, 1, 1}}, {10, 14, 20}, std::vector<float>{18, 30, 20});
  std::vector<float> flat(12);
  for (int i = 0; i < 12; ++i) flat[i] = i % 3 == 2 ? missing : static_cast<float>(i);
  const Geometry grid = stratum.trueGrid(80);
  const std::vector<float> again = stratum.flattened(grid, stratum.restored(flat, grid), 4);
  for (int i = 0; i < 12; ++i) CHECK((again[i] == flat[i] || (i % 3 == 2 && std::isnan(again[i]))));
  CHECK(stratum.flattened({1, 0, 26}, 4) == Point{1, 0, 2.5});
  CHECK_FALSE(stratum.flattened({0, 0, 26}, 4));
}

TEST_CASE("In the field study, the merged volume beats both of its sources") {
  Chain chain = fieldWorkflow();
  chain.steps.resize(6);
  const Result merged = runJob(lastJobOf(chain));
  const Table& skill = *merged.table("skill");
  UNSCOPED_INFO(skill.at(0, "brier") << ' ' << skill.at(1, "brier") << ' ' << skill.at(2, "brier"));
  CHECK(skill.at(0, "brier") < std::min(skill.at(1, "brier"), skill.at(2, "brier")));
}
