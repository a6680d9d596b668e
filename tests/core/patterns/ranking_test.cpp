#include "base/random.hpp"
#include "methods/common/attributes.hpp"
#include "model/drawing.hpp"
#include "support/patterns.hpp"

namespace geoloom {
namespace {

Job rankingJob(const std::vector<Grid>& images, const Grid& truth, uint64_t seed) {
  Output stack;
  for (const Grid& image : images)
    stack = stackedAs(*findInput("candidates"), std::move(stack), outputOf("image", image));
  const Int3 size = truth.geometry.size;
  return {"rank-images",
          {{"grid", Numbers{1.0 * size.x, 1.0 * size.y}}},
          {{"candidates", std::make_shared<const Output>(stack)},
           {"data", std::make_shared<const PointSet>(sampleCells(truth, 500, seed))}}};
}

Grid discs(uint64_t seed) {
  Random random(seed);
  Grid grid = filledGrid({150, 150, 1}, 0);
  for (int i = 0; i < 50; ++i) {
    const Point centre{random.uniform(0, 150), random.uniform(0, 150)};
    drawStroke(grid, centre, centre, 7, 1);
  }
  return grid;
}

Grid scenario(int kind, uint64_t seed) {
  return kind == 2 ? discs(seed) : galleryImage(kind == 0 ? "channels" : "lenses", seed);
}

}  // namespace

TEST_CASE("The image of the data's own geology ranks first, even against noise") {
  Random random(1);
  const Grid noise = gridOf({180, 120, 1}, [&](Int3 /*cell*/) { return random.uniform() < 0.3; });
  const int kind = GENERATE(0, 1, 2);
  const uint64_t seed = GENERATE(2, 3);
  const Job job = rankingJob({scenario(0, 1), scenario(1, 1), scenario(2, 1), noise},
                             cutOut(scenario(kind, seed), {}, {100, 100, 1}), seed);
  const Result result = runJob(with(job, {{"correct", false}}));
  CHECK(result.table("ranking")->at(0, "candidate") == kind + 1);
  CHECK(result.table("ranking")->at(3, "candidate") == 4);
}

TEST_CASE("The proposed rotation and scale are the truth's, and beat the image as it is",
          "[long]") {
  const auto [rotation, scale] =
      GENERATE(std::pair(45.0, 1.0), std::pair(-60.0, 1.7), std::pair(0.0, 0.7));
  const Grid whole = warped(galleryImage("channels", 3), {rotation, {scale, scale, 1}});
  const Box centre = Box::centreOf(whole.geometry.size, 120);
  const Grid truth = cutOut(whole, centre.low, centre.size());
  const Job job = rankingJob({galleryImage("channels")}, truth, 1);
  const Result result = runJob(job);
  const Table& ranking = *result.table("ranking");
  CHECK_THAT(ranking.at(0, "rotation"), WithinAbs(rotation, 10));
  CHECK_THAT(ranking.at(0, "scale"), WithinRel(scale, 0.25));
  CHECK(ranking.at(0, "correctedError") < ranking.at(0, "error"));
  CHECK(ranking.at(0, "correctedMisfit") < ranking.at(0, "misfit"));

  const Job plain = withInput(patternJob("simpat", galleryImage("channels"), job.parameters),
                              "data", job.inputs.at("data"));
  const Result corrected = runJob(
      with(plain, {{"rotation", ranking.at(0, "rotation")}, {"scale", ranking.at(0, "scale")}}));
  const Result uncorrected = runJob(plain);
  CHECK(corrected.outputs[0].values == result.find("trial")->values);
  CHECK(rootMeanSquareDifference(corrected.outputs[0].values, truth.values) <
        rootMeanSquareDifference(uncorrected.outputs[0].values, truth.values));
  CHECK_THAT(join(corrected.warnings), !ContainsSubstring("conflict"));
  CHECK_THAT(join(runJob(with(plain, {{"rotation", rotation + 90}})).warnings),
             ContainsSubstring("The data conflict"));
}

TEST_CASE("A candidate that lacks a class of the data comes last, and says why") {
  const Grid truth = cutOut(galleryImage("multi-facies", 2), {}, {80, 80, 1});
  const Values plain{{"correct", false}};
  const Result result = runJob(
      with(rankingJob({galleryImage("channels"), galleryImage("multi-facies")}, truth, 1), plain));
  CHECK(result.table("ranking")->column("candidate") == Numbers{2, 1});
  CHECK_THAT(join(result.warnings),
             ContainsSubstring("is left out") && ContainsSubstring("classes are 0, 1"));
  CHECK_REFUSED(runJob(rankingJob({galleryImage("channels")}, truth, 1)), "No image can be ranked");
  CHECK_REFUSED(runJob(withInput(rankingJob({truth}, truth, 1), "data", pointsOf({{{1, 1}, 0}}))),
                "at least 20 cells");
}

TEST_CASE("The grid of a ranking has the cells of its candidates") {
  Grid image = cutOut(galleryImage("channels"), {}, {80, 80, 1});
  image.geometry.cell = {25, 25, 1};
  const Result result = runJob({"rank-images", {}, rankingJob({image}, image, 1).inputs});
  CHECK(result.statistics.at("cell") == 25);
  CHECK(result.statistics.at("scale") == 1);
}

}  // namespace geoloom
