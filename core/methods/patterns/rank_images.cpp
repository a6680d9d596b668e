#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/attributes.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_charts.hpp"
#include "methods/patterns/pattern_run.hpp"
#include "model/classes.hpp"
#include "patterns/ranking/image_ranking.hpp"
#include "patterns/simpat.hpp"
#include "stats/summary.hpp"
#include "synthetic/gallery.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

namespace param {

constexpr IntegerKey tile{"tile"};

}  // namespace param

namespace {

/// With fewer, no image can be told from another.
constexpr size_t leastRankingData = 20;

Geometry rankingGeometry(const Job& job, const Arguments& arguments,
                         const std::vector<Grid>& images) {
  if (images.empty())
    refuse(
        R"(rank-images needs "candidates", the images to rank. Give some, or start from the example.)");
  return chooseGeometry(arguments, job.points("data"), images[0].geometry);
}

Table rankingTable(const std::vector<ImageScore>& scores) {
  Table table("ranking", {"rank", "candidate", "error", "misfit", "rotation", "scale",
                          "correctedError", "correctedMisfit", "featureDistance"});
  for (const ImageScore& each : scores) {
    table.add({table.rows() + 1.0, each.candidate + 1.0, each.plain.error, each.plain.misfit,
               each.warp.rotation, each.warp.scale.x, each.warped.error, each.warped.misfit,
               each.featureDistance});
  }
  return table;
}

Output trialOf(const Grid& image, const Warp& warp, const Geometry& geometry,
               const std::vector<CellDatum>& data, const Context& context) {
  const Scene scene = warpedScene(image, warp, geometry.size, data);
  Output trial{"trial",
               geometry,
               {},
               std::vector<float>(geometry.cells()),
               describeClasses(scene.image().classes(), paletteOf(image))};
  Simpat(scene, std::make_shared<const PatternLibrary>(*scene.atlas, scene.grid, SimpatOptions{}))
      .realize(Random(1).child(0), trial.values, context);
  return trial;
}

/// The truth of the example: the middle of a field of channels that is turned and enlarged.
Grid turnedChannels() {
  const Grid image = galleryImage("channels", 2);
  const Int3 size = image.geometry.size;
  const Warp warp{30, {1.4, 1.4, 1}};
  const Int3 canvas = warp.canvas(size);
  const Int3 corner{(canvas.x - size.x) / 2, (canvas.y - size.y) / 2, 0};
  const std::vector<int> sources = warp.sources(size);
  Grid truth = image;
  Box::of(size).forEach([&](Int3 cell) {
    truth.at(cell) = image.values.at(sources[flatIndex(canvas, corner + cell)]);
  });
  return truth;
}

std::vector<Standing> standingsOf(const Result& result) {
  const Table& ranking = *result.table("ranking");
  std::vector<Standing> standings;
  for (size_t row = 0; row < ranking.rows(); ++row) {
    Standing& standing = standings.emplace_back(Standing{
        static_cast<size_t>(ranking.at(row, "candidate")) - 1, {"It cannot explain the data."}});
    const double error = ranking.at(row, "correctedError");
    if (std::isnan(error)) continue;
    const double rotation = ranking.at(row, "rotation");
    const double scale = ranking.at(row, "scale");
    standing.lines = {concat("Error ", rounded(error, 2)),
                      rotation == 0 && scale == 1
                          ? "As it is"
                          : concat("Turned ", rotation, "°, scaled × ", scale)};
    standing.settings = Values{param::rotation(rotation), param::scale({scale})};
  }
  return standings;
}

}  // namespace

Method RankImagesMethod::describe() {
  const std::vector<Parameter> own{
      {.signature = param::correct,
       .label = "Turn and scale",
       .help = "Propose a rotation and a scale for each image, and rank it with them.",
       .defaultValue = true,
       .group = "Ranking"},
      {.signature = param::tile,
       .label = "Tile",
       .help = "The side of the windows in which the source's misfit is measured.",
       .defaultValue = 25.0,
       .min = 2,
       .max = 200,
       .unit = "cells",
       .group = "Ranking",
       .advanced = true,
       .sliderLow = 5,
       .sliderHigh = 60}};
  return {
      "rank-images",
      "Rank images",
      "Patterns",
      "Tells which training image predicts the data best, and how it should be turned and scaled.",
      "After M. Elahi Naraghi, PhD dissertation on higher-order spectra in reservoir modelling",
      {{.key = "candidates",
        .label = "Candidates",
        .help = "The training images to rank. They may differ in size.",
        .role = Role::candidates,
        .suitsAnyData = true},
       {"ti", "Training image", "One more candidate, which comes last.", Role::trainingImage},
       {"data", "Data", "At least 20 points. Some hundreds are needed to tell like images apart.",
        Role::data, true}},
      joined({own, gridParameters()}),
      {{"ranking", "Ranking",
        "From the best down: each candidate's number from 1, its error and window misfit as it "
        "is, the proposed rotation and scale, both figures with those, and how far its shape "
        "features are from the data's.",
        OutputKind::table},
       {"trial", "Trial", "One SIMPAT realization from the best image, turned and scaled."}},
      {{"best", "Best candidate", "Its number, from 1."},
       {"rotation", "Rotation", "The rotation proposed for it, in degrees clockwise."},
       {"scale", "Scale", "The scale proposed for it."},
       {"cell", "On cells of",
        "The width of the grid's cells. The scale holds for simulations on the same."},
       {"error", "Error",
        "Its error in predicting each datum from the others, where 1 is no skill."}}};
}

Presentation RankImagesMethod::present() {
  return {.charts = {rankingCharts},
          .grid =
              [](const Job& job, const Arguments& arguments) {
                return rankingGeometry(job, arguments, candidatesOf(job));
              },
          .tabbedInputs = true,
          .standings = standingsOf,
          .simulator = "simpat"};
}

Chain RankImagesMethod::example() {
  Output candidates;
  for (const char* id : {"lenses", "channels", "fractures"})
    candidates = stackedWithPadding(std::move(candidates), outputOf(id, galleryImage(id)));
  candidates.classes = {{0, "Shale", defaultClassColour(0)}, {1, "Sand", defaultClassColour(1)}};
  const Grid truth = turnedChannels();
  return Job{"rank-images",
             {param::grid({1.0 * truth.geometry.size.x, 1.0 * truth.geometry.size.y})},
             {{"candidates", std::make_shared<const Output>(std::move(candidates))},
              {"data", std::make_shared<const PointSet>(sampleCells(truth, 600))}}};
}

Cost RankImagesMethod::cost(const Job& job, const Arguments& arguments) {
  const std::vector<Grid> images = candidatesOf(job);
  const double cells = volume(rankingGeometry(job, arguments, images).size);
  double largest = 0;
  for (const Grid& image : images) largest = std::max(largest, volume(image.geometry.size));
  const auto count = static_cast<double>(images.size());
  // An image may be turned and tripled.
  return {400 * cells + (900 + 4 * count) * largest, 0, 3e-5 * cells + 3e-6 * count * largest};
}

Result RankImagesMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  const std::vector<Grid> images = candidatesOf(job);
  const Geometry geometry = rankingGeometry(job, arguments, images);
  const Placement placement = placeInCells(job.points("data"), geometry);
  if (placement.data.size() < leastRankingData) {
    refuse("Ranking needs data in at least ", leastRankingData, " cells, but there are ",
           placement.data.size(), ". Add data.");
  }
  if (const Summary range = summarize(job.points("data").values()); range.min == range.max)
    refuse("All the data are ", range.min, ", so no image can predict them better than another.");
  Result result{.settings = arguments.values(), .warnings = placementWarnings(placement)};
  recordGeometry(geometry, result.settings);
  const RankingOptions options{.tile = arguments.integer(param::tile),
                               .fitsWarp = arguments.flag(param::correct)};
  const ImageRanking ranking =
      rankImages(images, geometry, placement.data, options, runtime.context.part(0.9));
  result.warn(ranking.warnings);
  result.tables.push_back(rankingTable(ranking.scores));
  const ImageScore& best = ranking.scores.front();
  result.statistics = {{"best", best.candidate + 1},
                       {"rotation", best.warp.rotation},
                       {"scale", best.warp.scale.x},
                       {"error", best.warped.error},
                       {"cell", geometry.cell.x}};
  if (std::abs(std::log(best.warp.scale.x)) > 1.09)
    result.warnings.emplace_back(
        R"(The proposed scale is at the end of its range. Try another "cell" size.)");
  if (!(best.warped.error < 0.95)) {
    result.warnings.emplace_back(
        "No image predicts the data much better than their proportions do, so the ranking says "
        "little. The data may be too far apart for these bodies.");
  }
  result.outputs.push_back(trialOf(images[best.candidate], best.warp, geometry, placement.data,
                                   runtime.context.part(0.1)));
  return result;
}

}  // namespace geoloom
