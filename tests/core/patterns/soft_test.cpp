#include <cmath>

#include "methods/common/ensemble.hpp"
#include "patterns/image/soft_image.hpp"
#include "stats/summary.hpp"
#include "stats/variogram/grid_variogram.hpp"
#include "support/patterns.hpp"

namespace geoloom {
namespace {

const Grid& hiddenTruth() {
  static const Grid truth = cutOut(galleryImage("channels", 2), {40, 40, 0}, {70, 70, 1});
  return truth;
}

Job softJob(const char* method, const Values& parameters) {
  return withInput(
      patternJob(method, cutOut(galleryImage("channels"), {}, {130, 130, 1}), parameters), "soft",
      shared(movingAverage(hiddenTruth(), {15, 15, 1})));
}

Job withoutSoft(Job job) {
  job.inputs.erase("soft");
  return with(job, {{"grid", Numbers{70, 70}}});
}

struct Ensemble {
  explicit Ensemble(const Job& job) {
    Result result = runJob(with(job, {{"realizations", 8.0}}));
    addSummaries(result);
    variance = summarize(result.find("variance")->values).mean;
    error = rootMeanSquareDifference(result.find("mean")->values, hiddenTruth().values);
  }

  double variance;
  double error;
};

}  // namespace

TEST_CASE("The moving average is the mean of the known cells in its window") {
  Grid image = cutOut(galleryImage("channels-3d"), {}, {12, 20, 6});
  image.at({4, 4, 2}) = missing;
  const Grid average = movingAverage(image, {5, 7, 3});
  Box::of(image.geometry.size).forEach([&](Int3 cell) {
    const Box window = Box::around(cell, {2, 3, 1}).clippedTo(image.geometry.size);
    REQUIRE(std::isnan(average.at(cell)) == std::isnan(image.at(cell)));
    if (std::isnan(image.at(cell))) return;
    CHECK_THAT(average.at(cell),
               WithinAbs(summarize(cutOut(image, window.low, window.size()).values).mean, 1e-6));
  });
}

TEST_CASE("One interface gives a Ricker wavelet as high as its reflection coefficient") {
  const Grid seismic = syntheticSeismic(
      gridOf({5, 41, 1}, [](Int3 cell) { return cell.y <= 20 ? 3 : 2; }), {3, 21, 1});
  for (int y = 10; y <= 30; ++y) {
    const double u = std::pow(std::numbers::pi * (y - 20) / 10.5, 2);
    CHECK_THAT(seismic.at({0, y, 0}), WithinAbs(0.2 * (1 - 2 * u) * std::exp(-u), 1e-7));
  }
}

TEST_CASE("A weight, a confidence or a tau of 0 equals no soft data") {
  const auto valuesOf = [](const Job& job) { return runJob(job).outputs[0].values; };
  const Job simpat = softJob("simpat", {});
  const std::vector<float> plain = valuesOf(withoutSoft(simpat));
  CHECK(valuesOf(with(simpat, {{"softWeight", 0.0}})) == plain);
  CHECK(valuesOf(withInput(simpat, "confidence", shared(filledGrid({70, 70, 1}, 0)))) == plain);
  CHECK(valuesOf(withInput(simpat, "soft", shared(filledGrid({70, 70, 1}, missing)))) == plain);
  CHECK(valuesOf(simpat) != plain);
  CHECK(valuesOf(softJob("snesim", {{"tau", 0.0}})) ==
        valuesOf(withoutSoft(softJob("snesim", {}))));
}

TEST_CASE("Soft data draw the ensemble to the truth, and hard data draw it further") {
  const Job job = softJob(GENERATE("simpat", "snesim"), {});
  CAPTURE(job.method);
  const Ensemble none(withoutSoft(job));
  const Ensemble soft(job);
  const Ensemble both(
      withInput(job, "data", std::make_shared<const PointSet>(sampleCells(hiddenTruth(), 100))));
  CHECK(soft.error < 0.9 * none.error);
  CHECK(soft.variance < none.variance);
  CHECK(both.error < 0.9 * soft.error);
  CHECK(both.variance < soft.variance);
}

TEST_CASE("The forward model that made the soft data gives the least error and variance") {
  const auto through = [](double window) {
    return Ensemble(softJob("simpat", {{"window", window}}));
  };
  const Ensemble right = through(15);
  for (const double window : {5, 25}) {
    CAPTURE(window);
    const Ensemble wrong = through(window);
    CHECK(right.error < wrong.error);
    CHECK(right.variance < wrong.variance);
  }
}

TEST_CASE("Synthetic seismic in any units guides SIMPAT") {
  Grid impedance = hiddenTruth();
  for (float& value : impedance.values) value = 1 - 0.2F * value;
  Grid seismic = syntheticSeismic(impedance, {15, 15, 1});
  for (float& value : seismic.values) value *= 3000;
  const Job job =
      withInput(softJob("simpat", {{"forward", word("seismic")}}), "soft", shared(seismic));
  CHECK(valueText(runJob(job).settings.at("softMatch")) == "histogram");
  CHECK(Ensemble(job).error < 0.9 * Ensemble(withoutSoft(job)).error);
}

TEST_CASE("In a volume, seismic along z guides SIMPAT") {
  const Grid truth = cutOut(galleryImage("channels-3d", 2), {}, {30, 30, 16});
  Grid impedance = truth;
  for (float& value : impedance.values) value = value == 1 ? 0.8F : 1;
  const Job plain = patternJob("simpat", cutOut(galleryImage("channels-3d"), {}, {50, 60, 20}),
                               {{"grid", Numbers{30, 30, 16}}, {"realizations", 2.0}});
  const auto error = [&](const Job& job) {
    Result result = runJob(job);
    addSummaries(result);
    return rootMeanSquareDifference(result.find("mean")->values, truth.values);
  };
  const Job guided =
      withInput(with(plain, {{"forward", word("seismic")}, {"window", 5.0}, {"softClass", 1.0}}),
                "soft", shared(syntheticSeismic(impedance, {5, 5, 9})));
  CHECK(error(guided) < 0.9 * error(plain));
}

TEST_CASE("TRANSPAT sharpens a blurred soft image, and keeps it to its geology") {
  const Grid image = cutOut(galleryImage("channels"), {}, {90, 90, 1});
  const Grid blurred = movingAverage(image, {25, 25, 1});
  const Grid data = movingAverage(galleryImage("channels", 2), {15, 15, 1});
  const Grid sharp = transpat(blurred, data, {15, 15, 1});
  const auto roughness = [](const Grid& grid) {
    return gridVariogram(grid.geometry.size, grid.values, {0, 6, 0});
  };
  CHECK(std::abs(roughness(sharp) - roughness(data)) <
        0.5 * std::abs(roughness(blurred) - roughness(data)));
  const Grid matched = matchHistogram(blurred, data.values);
  CHECK_THAT(summarize(matched.values).variance, WithinRel(summarize(data.values).variance, 0.01));
  CHECK(rootMeanSquareDifference(sharp.values, matched.values) <
        0.7 * std::sqrt(summarize(data.values).variance));
}

TEST_CASE("SNESIM takes one class's probability or every class's") {
  const Job job = softJob("snesim", {});
  Output both{"", job.grid("soft")->geometry, {AxisKind::unstated, {"shale", "sand"}}};
  for (const float p : job.grid("soft")->values) both.values.push_back(1 - p);
  both.values.insert(both.values.end(), job.grid("soft")->values.begin(),
                     job.grid("soft")->values.end());
  const Job layered =
      withInput(withoutSoft(job), "probabilities", std::make_shared<const Output>(both));
  CHECK(runJob(layered).outputs[0].values == runJob(job).outputs[0].values);
  const Output asVolume{"", {{70, 70, 2}}, {}, both.values};
  CHECK(
      runJob({"snesim",
              {},
              withInput(layered, "probabilities", std::make_shared<const Output>(asVolume)).inputs})
          .outputs[0]
          .values == runJob(job).outputs[0].values);
  CHECK_REFUSED(runJob(withInput(layered, "ti", shared(galleryImage("multi-facies")))),
                "has 2 maps, but the training image has 4");
  CHECK_REFUSED(runJob(withInput(job, "soft", shared(filledGrid({70, 70, 1}, 40)))),
                "must run from 0 to 1, but runs from 40");
  CHECK_REFUSED(runJob(with(job, {{"softClass", 3.0}})), "no such class");
}

TEST_CASE("SNESIM's servo moves the proportions to their targets") {
  const double target = GENERATE(0.2, 0.42);
  const Result result =
      runJob(patternJob("snesim", galleryImage("channels"),
                        {{"proportions", Numbers{1 - target, target}}, {"realizations", 2.0}}));
  CHECK_THAT(summarize(result.outputs[0].values).mean, WithinAbs(target, 0.03));
}

TEST_CASE("One wild soft value does not drown the rest") {
  const Job job = softJob("simpat", {});
  Grid soft = *job.grid("soft");
  soft.values[100] = -999;
  CHECK(Ensemble(withInput(job, "soft", shared(soft))).error < 1.1 * Ensemble(job).error);
}

TEST_CASE("Soft settings and targets that come to nothing are warned of") {
  const auto warnings = [](const Job& job) { return join(runJob(job).warnings); };
  CHECK_THAT(warnings(withoutSoft(softJob("simpat", {{"window", 9.0}}))),
             ContainsSubstring("no use for \"window\""));
  CHECK_THAT(
      warnings(withInput(softJob("snesim", {}), "soft", shared(filledGrid({9, 9, 1}, missing)))),
      ContainsSubstring("is unknown"));
  CHECK_THAT(warnings(withoutSoft(softJob("snesim", {{"proportions", Numbers{1, 9}}}))),
             ContainsSubstring("against a target of 0.9"));
}

}  // namespace geoloom
