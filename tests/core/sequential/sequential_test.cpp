#include "methods/common/ensemble.hpp"
#include "sequential/sis.hpp"
#include "stats/summary.hpp"
#include "support/jobs.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace {

/// The largest gap between the ensemble's mean variogram and the model's.
double variogramError(const Table& table) {
  std::map<Numbers, Numbers> byLag;
  for (size_t i = 0; i < table.rows(); ++i)
    byLag[{table.at(i, "azimuth"), table.at(i, "dip"), table.at(i, "lag")}].push_back(
        table.at(i, "gamma") - table.at(i, "expected"));
  REQUIRE(byLag.size() > 10);
  double largest = 0;
  for (const auto& [lag, errors] : byLag)
    largest = std::max(largest, std::abs(summarize(errors).mean));
  return largest;
}

}  // namespace

TEST_CASE("Conditional ensembles converge to the simple-kriging mean and variance") {
  constexpr double count = 3000;
  const bool isVolume = GENERATE(false, true);
  const double z = isVolume ? 1 : 0;
  const Inputs data{{"data", pointsOf({{{2, 3, z}, 12.5},
                                       {{7.4, 2.6, 1.5 * z}, 8},
                                       {{4.5, 6.5, 2.7 * z}, 11},
                                       {{-1.5, 5, 0}, 7.5}})}};
  const Values model{{"grid", isVolume ? Numbers{8, 7, 4} : Numbers{14, 12}},
                     {"origin", Numbers{0, 0, 0}},
                     {"range", Numbers{9, 5, 4}},
                     {"azimuth", 30.0},
                     {"partialSill", 1.8},
                     {"nugget", 0.2},
                     {"mean", 10.0}};
  const Result kriged = runJob(with({"kriging", model, data}, {{"type", word("simple")}}));
  for (const std::string method : {"gaussian", "sgs", "fourier-integral"}) {
    CAPTURE(method, isVolume);
    Job job = with({method, model, data}, {{"realizations", count}});
    if (method == "sgs") job.parameters["neighbours"] = 64.0;
    Result result = runJob(job);
    addSummaries(result);
    // 4.5 standard errors, for the worst of some 200 cells.
    CHECK(largestDifference(result.find("mean")->values, kriged.find("estimate")->values) <
          4.5 * std::sqrt(2 / count));
    CHECK(largestDifference(result.find("variance")->values, kriged.find("variance")->values) <
          4.5 * 2 * std::sqrt(2 / count));
    CHECK(result.find("variance")
              ->values[flatIndex(result.outputs[0].geometry.size, {2, 3, isVolume ? 1 : 0})] == 0);
  }
}

TEST_CASE("Given enough neighbours, SGS reproduces its variogram in a map and in a volume") {
  const Numbers grid = GENERATE(Numbers{40, 40}, Numbers{14, 14, 12});
  const Result result = runJob({"sgs",
                                {{"grid", grid},
                                 {"range", Numbers{10, 5, 4}},
                                 {"azimuth", 45.0},
                                 {"partialSill", 1.0},
                                 {"realizations", 400.0},
                                 {"neighbours", 80.0},
                                 {"diagnostics", true}}});
  CHECK(variogramError(*result.table("variograms")) < 0.06);
  CHECK_THAT(summarize(result.outputs[0].values).variance, WithinAbs(1, 0.05));
}

TEST_CASE("SGS through normal scores honours the data and takes their declustered histogram") {
  const PointSet ore = oreSamples();
  const Result result = runJob(with(exampleJob("sgs"), {{"realizations", 8.0}}));
  for (const Datum& datum : ore.data) {
    const int cell = flatIndex({128, 128, 1},
                               result.outputs[0].geometry.locate(datum.position).value_or(Int3{}));
    REQUIRE(result.outputs[0].layer(7)[cell] == static_cast<float>(datum.value));
  }
  const auto statistics = runJob(exampleJob("variogram")).statistics;
  const double mean = summarize(result.outputs[0].values).mean;
  CHECK(std::abs(mean - statistics.at("declusteredMean")) <
        std::abs(mean - statistics.at("mean")) / 2);
}

TEST_CASE("SIS reproduces proportions and the indicator variogram, and honours its data") {
  const Job job{"sis",
                {{"grid", Numbers{64, 64}},
                 {"origin", Numbers{0, 0}},
                 {"model", word("exponential")},
                 {"range", Numbers{14, 7}},
                 {"proportions", Numbers{5, 3, 2}},
                 {"realizations", 60.0},
                 {"diagnostics", true}},
                {{"data", pointsOf({{{5, 6, 0}, 2}, {{6, 6, 0}, 0}})}}};
  const Result result = runJob(job);
  const std::vector<float>& values = result.outputs[0].values;
  for (const auto& [value, share] : {std::pair{0.F, 0.5}, {1.F, 0.3}, {2.F, 0.2}})
    CHECK_THAT(1.0 * std::count(values.begin(), values.end(), value) / values.size(),
               WithinAbs(share, 0.02));
  CHECK(variogramError(*result.table("variograms")) < 0.1 * 0.3 * 0.7);
  for (size_t k = 0; k < 60; ++k)
    REQUIRE((result.outputs[0].layer(k)[6 * 64 + 5] == 2 &&
             result.outputs[0].layer(k)[6 * 64 + 6] == 0));
  CHECK_REFUSED(runJob(with(job, {{"proportions", Numbers{0, 0, 0}}})), "all 0");
}

TEST_CASE("SIS of a continuous variable stays within the data, and has their mean") {
  const Result result =
      runJob({"sis",
              {{"grid", Numbers{128, 128}}, {"decluster", true}, {"realizations", 4.0}},
              exampleJob("sgs").inputs});
  const Summary data = summarize(oreSamples().values());
  const Summary field = summarize(result.outputs[0].values);
  CHECK(result.settings.at("variable") == word("continuous"));
  CHECK((field.min >= static_cast<float>(data.min) && field.max <= static_cast<float>(data.max)));
  CHECK_THAT(field.mean,
             WithinRel(runJob(exampleJob("variogram")).statistics.at("declusteredMean"), 0.05));
}

TEST_CASE("Kriged probabilities are corrected into a distribution") {
  Numbers classes{-0.2, 0.9, 0.3};
  correctOrder(classes, true);
  CHECK(largestDifference(classes, Numbers{0, 0.75, 0.25}) < 1e-12);
  // The cumulative 0.4, 0.2, 1.1 is 0.4, 0.4, 1 upward and 0.2, 0.2, 1 downward.
  Numbers intervals{0.4, -0.2, 0.9, -0.1};
  correctOrder(intervals, false);
  CHECK(largestDifference(intervals, Numbers{0.3, 0, 0.7, 0}) < 1e-12);
}

}  // namespace geoloom
