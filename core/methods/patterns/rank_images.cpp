#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/attributes.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_run.hpp"
#include "model/classes.hpp"
#include "patterns/ranking/data_fit.hpp"
#include "patterns/ranking/warp_fit.hpp"
#include "patterns/simpat.hpp"
#include "spectral/polyspectra.hpp"
#include "spectral/sparse_spectrum.hpp"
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

struct Verdict {
  int candidate = 0;
  double error = NAN;
  double misfit = NAN;
  Warp warp;
  double correctedError = NAN;
  double correctedMisfit = NAN;
  double featureDistance = NAN;
};

Scene sceneWith(const Grid& image, const Warp& warp, Int3 grid,
                const std::vector<CellDatum>& data) {
  return {std::make_shared<const Atlas>(image, VariableKind::automatic, std::span(&warp, 1)), grid,
          data};
}

Verdict judge(const Grid& image, Int3 grid, const std::vector<CellDatum>& data,
              const Arguments& arguments, const Context& context) {
  const int side = arguments.integer(param::tile);
  const Int3 tile{side, side, std::min(side, 5)};
  const Scene plain = sceneWith(image, {}, grid, data);
  Verdict verdict;
  verdict.error = verdict.correctedError = crossValidate(plain, context.part(0.3)).byImage;
  if (std::isnan(verdict.error))
    refuse("All the data lie at one end of its values, so it cannot tell them apart.");
  verdict.misfit = verdict.correctedMisfit = windowMisfit(plain, tile, context.part(0.05));
  if (!arguments.flag(param::correct)) {
    context.advance(0.65);
    return verdict;
  }
  const Warp warp = fitWarp(plain, context.part(0.3));
  const Scene corrected = sceneWith(image, warp, grid, data);
  const double error = crossValidate(corrected, context.part(0.3)).byImage;
  const double misfit = windowMisfit(corrected, tile, context.part(0.05));
  if (error < verdict.error) {
    verdict.warp = warp;
    verdict.correctedError = error;
    verdict.correctedMisfit = misfit;
  }
  return verdict;
}

Point featuresOf(const Grid& grid) {
  return {shapeFeature(grid, 1), shapeFeature(grid, 1. / 16)};
}

double circularDistance(Point a, Point b) {
  return std::hypot(std::remainder(a.x - b.x, 360 * degree),
                    std::remainder(a.y - b.y, 360 * degree));
}

/// The best first. An image that cannot explain the data at all comes last, with a warning.
std::vector<Verdict> judgeAll(const std::vector<Grid>& images, const Geometry& geometry,
                              const std::vector<CellDatum>& data, const Arguments& arguments,
                              const Context& context, Result& result) {
  const Point features = featuresOf(sparseMap(geometry, data, context.part(0.3)));
  std::vector<Verdict> verdicts(images.size());
  std::vector<std::string> reasons(images.size());
  context.parallelFor(static_cast<int>(images.size()), [&](int k) {
    try {
      verdicts[k] = judge(images[k], geometry.size, data, arguments,
                          context.part(0.7 / static_cast<double>(images.size())));
      verdicts[k].featureDistance = circularDistance(features, featuresOf(images[k]));
    } catch (const InputError& error) {
      reasons[k] = concat(inQuotes(images[k].name), " is left out. ", error.what());
    }
    verdicts[k].candidate = k;
  });
  std::erase(reasons, "");
  if (reasons.size() == images.size()) refuse("No image can be ranked. ", reasons[0]);
  result.warn(reasons);
  std::stable_sort(verdicts.begin(), verdicts.end(), [](const Verdict& a, const Verdict& b) {
    return std::fmin(a.correctedError, HUGE_VAL) < std::fmin(b.correctedError, HUGE_VAL);
  });
  return verdicts;
}

Output trialOf(const Grid& image, const Warp& warp, const Geometry& geometry,
               const std::vector<CellDatum>& data, const Context& context) {
  const Scene scene = sceneWith(image, warp, geometry.size, data);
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
  const std::vector<Verdict> verdicts =
      judgeAll(images, geometry, placement.data, arguments, runtime.context.part(0.9), result);
  Table& ranking = result.tables.emplace_back(
      Table("ranking", {"rank", "candidate", "error", "misfit", "rotation", "scale",
                        "correctedError", "correctedMisfit", "featureDistance"}));
  for (const Verdict& each : verdicts) {
    ranking.add({ranking.rows() + 1.0, each.candidate + 1.0, each.error, each.misfit,
                 each.warp.rotation, each.warp.scale.x, each.correctedError, each.correctedMisfit,
                 each.featureDistance});
  }
  const Verdict& best = verdicts.front();
  result.statistics = {{"best", best.candidate + 1},
                       {"rotation", best.warp.rotation},
                       {"scale", best.warp.scale.x},
                       {"error", best.correctedError},
                       {"cell", geometry.cell.x}};
  if (std::abs(std::log(best.warp.scale.x)) > 1.09)
    result.warnings.emplace_back(
        R"(The proposed scale is at the end of its range. Try another "cell" size.)");
  if (!(best.correctedError < 0.95)) {
    result.warnings.emplace_back(
        "No image predicts the data much better than their proportions do, so the ranking says "
        "little. The data may be too far apart for these bodies.");
  }
  result.outputs.push_back(trialOf(images[best.candidate], best.warp, geometry, placement.data,
                                   runtime.context.part(0.1)));
  return result;
}

}  // namespace geoloom
