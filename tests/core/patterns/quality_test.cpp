// What the realizations of the pattern methods look like, and what is reported of them.
#include <cmath>

#include "methods/common/ensemble.hpp"
#include "model/drawing.hpp"
#include "stats/bodies.hpp"
#include "stats/likeness.hpp"
#include "stats/summary.hpp"
#include "support/patterns.hpp"

namespace geoloom {
namespace {

Grid publicGrid(const char* name) {
  return readFile(publicData(name), name).grid();
}

/// Unlike each of its neighbours along x and y.
bool isIsolated(const Grid& grid, Int3 cell) {
  const Int3 steps[] = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}};
  return std::none_of(std::begin(steps), std::end(steps), [&](Int3 step) {
    return contains(grid.geometry.size, cell + step) && grid.at(cell + step) == grid.at(cell);
  });
}

Result scored(const char* method, Grid image, Values parameters) {
  parameters["diagnostics"] = true;
  return runJob(patternJob(method, std::move(image), parameters));
}

}  // namespace

TEST_CASE("Bodies, spanning, γ and connectivity of a small drawing") {
  const Band codes{1, 1, 1, 1, 1,  //
                   0, 0, 0, 0, 1,  //
                   1, 0, 1, 0, 0,  //
                   1, 0, 0, 1, 255};
  const Bodies bodies({5, 4, 1}, codes);
  CHECK(bodies.count(1) == 4);
  CHECK(bodies.count(0) == 1);
  CHECK(bodies.spanningShare(1, 0) == 0.6);
  CHECK(bodies.spanningShare(1, 1) == 0);
  const Bodies::AtLag sand = bodies.atLag({2, 0, 0}, 2)[1];
  CHECK(sand.gamma == 4. / 22);
  CHECK(sand.connectivity == 0.75);
}

TEST_CASE("Divergence and copy have their closed forms") {
  const Int3 size{6, 4, 1};
  Band one(24);
  const PatternHistogram plain(size, one, size);
  one[0] = 1;
  // Two of its three windows are the plain one.
  CHECK_THAT(PatternHistogram(size, one, size).divergence(plain),
             WithinAbs((std::log2(1.2) + 2. / 3 * std::log2(0.8) + 1. / 3) / 2, 1e-12));
  CHECK(PatternHistogram(size, Band(24, 2), size).divergence(plain) == 1);
  CHECK(plain.divergence(plain) == 0);
  const Grid image = galleryImage("lenses");

  CHECK_THAT(copyPeak(image.geometry.size, image.values, image.geometry.size, image.values),
             WithinAbs(1, 1e-4));
  // Standardised, -1 -1 1 1 agrees with 1 -1 -1 1 in three cells at best.
  const Int3 row{4, 1, 1};
  CHECK_THAT(copyPeak(row, std::vector<float>{0, 0, 1, 1}, row, std::vector<float>{1, 0, 0, 1}),
             WithinAbs(0.75, 1e-6));
}

TEST_CASE("At their defaults, the rivals of SIMPAT reproduce the Strebelle image", "[long]") {
  // Over eight seeds direct sampling scores 0.0033 to 0.0043, 0.86 to 0.93, 8 to 12 and 0.11. Its
  // bounds are about three deviations from the means.
  const auto [method, divergence, spanning, bodies, copy] =
      GENERATE(table<const char*, double, double, double, double>(
          {{"snesim", 0.006, 0.85, 20, 0.3},
           {"bispectrum", 0.006, 0.75, 20, 0.3},
           {"direct-sampling", 0.005, 0.82, 14, 0.125}}));
  CAPTURE(method);
  const Result result =
      scored(method, publicGrid("ti_strebelle_250_250_1.dat"), {{"realizations", 10.0}});
  CHECK_THAT(meanScore(result, "share"), WithinAbs(meanScore(result, "imageShare"), 0.03));
  CHECK(meanScore(result, "divergence") <= divergence);
  CHECK(meanScore(result, "spanningX") >= spanning);
  CHECK(meanScore(result, "bodies") <= bodies);
  CHECK(meanScore(result, "copy") <= copy);
}

TEST_CASE("Hard data from a like image hold, and lie inside bodies") {
  const std::string method =
      GENERATE("simpat", "snesim", "direct-sampling", "bispectrum", "thresholded-gaussian");
  const std::string id = GENERATE("channels", "multi-facies", "channels-3d");
  CAPTURE(method, id);
  const Int3 size = id == "channels-3d" ? Int3{24, 24, 12} : Int3{100, 100, 1};
  const Grid truth = cutOut(galleryImage(id, 2), {}, size);
  const std::vector<CellDatum> data = sampleData(truth, 60, 1);
  const Result result =
      runJob(withInput(patternJob(method, galleryImage(id),
                                  {{"grid", Numbers{1.0 * size.x, 1.0 * size.y, 1.0 * size.z}},
                                   {"realizations", 2.0}}),
                       "data", std::make_shared<const PointSet>(sampleCells(truth, 60, 1))));
  CHECK(summarize(result.outputs[0].values).count == 2 * cellCount(size));
  double isolated = 0;
  for (int k = 0; k < 2; ++k) {
    const Grid grid = layerGrid(result.outputs[0], k);
    for (const CellDatum& datum : data) {
      REQUIRE(grid.at(datum.cell) == datum.value);
      isolated += isIsolated(grid, datum.cell) ? 1 : 0;
    }
  }
  CHECK(isolated / (2.0 * data.size()) < 0.05);
}

TEST_CASE("A thresholded Gaussian field has the image's variogram, and not its connectivity") {
  const Result result =
      scored("thresholded-gaussian", galleryImage("channels"), {{"realizations", 8.0}});
  CHECK_THAT(meanScore(result, "share"), WithinAbs(meanScore(result, "imageShare"), 0.01));
  const Table& indicators = *result.table("indicators");
  const size_t rows = indicators.rows() / 8;
  for (size_t row = 0; row < rows; ++row) {
    double gamma = 0;
    for (size_t k = 0; k < 8; ++k) gamma += indicators.at(row + k * rows, "gamma") / 8;
    CAPTURE(indicators.at(row, "axis"), indicators.at(row, "lag"));
    // Of a sill of 0.2. No Gaussian field can have all of the channels' hole effect.
    if (indicators.at(row, "lag") <= 8)
      CHECK_THAT(gamma, WithinAbs(indicators.at(row, "imageGamma"), 0.04));
  }
  CHECK(meanScore(result, "imageSpanningX") > 0.8);
  CHECK(meanScore(result, "spanningX") < 0.2);
}

TEST_CASE("Only multiple grids or a large template get the network") {
  const auto spanning = [](const Values& settings) {
    Values all{{"realizations", 4.0}, {"path", word("random")}};
    all.insert(settings.begin(), settings.end());
    return meanScore(scored("simpat", galleryImage("channels"), all), "spanningX");
  };
  const double small = spanning({{"mode", word("single")}, {"template", 9.0}});
  CHECK(spanning({{"mode", word("single")}, {"template", 35.0}, {"skip", 9.0}}) > small + 0.3);
  CHECK(spanning({{"template", 9.0}, {"levels", 3.0}}) > small + 0.3);
  CHECK(spanning({{"template", 9.0}, {"levels", 3.0}, {"mode", word("multiple")}}) > small + 0.3);
}

TEST_CASE("A draw among more patterns copies less") {
  const auto copy = [](double best) {
    return meanScore(
        scored("simpat", cutOut(galleryImage("continuous"), {}, {90, 90, 1}),
               {{"realizations", 3.0}, {"template", 11.0}, {"levels", 3.0}, {"best", best}}),
        "copy");
  };
  CHECK(copy(100) < 0.8 * copy(1));
}

TEST_CASE("More data bring the right image nearer to the truth, and the wrong one fits worse") {
  const Grid truth = cutOut(galleryImage("channels", 2), {}, {70, 70, 1});
  const auto errorAndMisfit = [&](double rotation, int data) {
    Result result =
        runJob(withInput(patternJob("simpat", galleryImage("channels"),
                                    {{"grid", Numbers{70, 70}},
                                     {"realizations", 3.0},
                                     {"rotation", rotation},
                                     {"trace", true}}),
                         "data", std::make_shared<const PointSet>(sampleCells(truth, data))));
    addSummaries(result);
    return std::pair(rootMeanSquareDifference(result.find("mean")->values, truth.values),
                     summarize(result.find("fitness")->values).mean);
  };
  const auto many = errorAndMisfit(0, 500);
  CHECK(many.first < 0.8 * errorAndMisfit(0, 50).first);
  CHECK(errorAndMisfit(0, 50).first < errorAndMisfit(0, 5).first);
  CHECK(errorAndMisfit(90, 500).second > 1.5 * many.second);
}

TEST_CASE("Origins explain every cell, a replay ends in the realization, and neither changes it") {
  const Grid image = galleryImage("multi-facies");
  const Job job = withInput(
      patternJob(
          GENERATE("simpat", "snesim", "direct-sampling", "bispectrum"), image,
          {{"grid", Numbers{50, 40}}, {"rotation", GENERATE(0.0, 30.0)}, {"realizations", 2.0}}),
      "data", pointsOf({{{7, 9}, 1}, {{30, 21}, 3}}));
  CAPTURE(job.method);
  const Result result = runJob(with(job, {{"trace", true}, {"replay", true}}));
  const std::vector<float>& values = result.outputs[0].values;
  CHECK(values == runJob(job).outputs[0].values);
  const std::vector<float>& origins = result.find("origins")->values;
  CHECK(summarize(origins).count == values.size() - 4);
  std::vector<float> replayed(2000, missing);
  const Table& copies = *result.table("copies");
  for (size_t row = 0; row < copies.rows(); ++row) {
    const auto from = static_cast<int>(copies.at(row, "from"));
    for (int i = 0; i < copies.at(row, "length"); ++i)
      replayed[static_cast<int>(copies.at(row, "cell")) + i] =
          from < 0 ? missing : result.find("atlas")->values[from + i];
  }
  for (size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(origins[i])) continue;
    REQUIRE(image.values[static_cast<size_t>(origins[i])] == values[i]);
    if (i < 2000) REQUIRE(replayed[i] == values[i]);
  }
}

TEST_CASE("Direct sampling fills a gap with the image's own kind, and keeps the rest") {
  const bool isPublic = GENERATE(false, true);
  Grid image = isPublic ? publicGrid("Bengladesh_hole.tiff") : galleryImage("channels");
  image.geometry.origin = {100, 200, 0};
  if (!isPublic) drawStroke(image, {70, 100, 0}, {120, 100, 0}, 15, missing);
  const Result result = runJob(patternJob("direct-sampling", image));
  const Output& filled = result.outputs[0];
  REQUIRE(filled.geometry == image.geometry);
  std::vector<float> inGap;
  for (size_t i = 0; i < image.values.size(); ++i) {
    if (std::isnan(image.values[i])) inGap.push_back(filled.values[i]);
    REQUIRE((std::isnan(image.values[i]) || filled.values[i] == image.values[i]));
  }
  const Summary known = summarize(image.values);
  CHECK(summarize(inGap).count == inGap.size());
  CHECK_THAT(summarize(inGap).mean, WithinAbs(known.mean, 0.5 * std::sqrt(known.variance)));
  CHECK_THAT(summarize(inGap).variance, WithinRel(known.variance, 0.3));
  CHECK_REFUSED(runJob(patternJob("direct-sampling", image,
                                  {{"gaps", word("fill")}, {"grid", Numbers{9, 9}}})),
                "must have the training image's");
}

TEST_CASE("Every pattern method copes with the smallest grids and images") {
  const Grid image = GENERATE(gridOf({2, 2, 1}, [](Int3 cell) { return cell.x; }),
                              gridOf({30, 1, 1}, [](Int3 cell) { return cell.x / 4 % 2; }),
                              cutOut(galleryImage("channels-3d"), {}, {9, 30, 3}));
  for (const char* method :
       {"simpat", "snesim", "direct-sampling", "bispectrum", "thresholded-gaussian"}) {
    for (const Numbers& size : {Numbers{1, 1}, Numbers{7, 1}}) {
      CAPTURE(method, image.geometry.size, size);
      const Result result = runJob(withKnown(
          patternJob(method, image), {{"grid", size}, {"diagnostics", true}, {"trace", true}}));
      CHECK(summarize(result.outputs[0].values).count == size[0]);
    }
  }
  CHECK_REFUSED(runJob(patternJob("snesim", galleryImage("continuous"))), "SNESIM counts classes");
}

TEST_CASE("A thresholded Gaussian field keeps the proportions on a grid smaller than a body") {
  const Grid image = galleryImage("channels");
  const Result result = runJob(patternJob("thresholded-gaussian", image,
                                          {{"grid", Numbers{4, 4}}, {"realizations", 300.0}}));
  CHECK_THAT(summarize(result.outputs[0].values).mean,
             WithinAbs(summarize(image.values).mean, 3 * std::sqrt(0.21 / 300)));
}

}  // namespace geoloom
