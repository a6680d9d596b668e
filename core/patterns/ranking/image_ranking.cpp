#include "patterns/ranking/image_ranking.hpp"

#include <algorithm>
#include <memory>
#include <span>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "patterns/ranking/data_fit.hpp"
#include "patterns/ranking/warp_fit.hpp"
#include "spectral/polyspectra.hpp"
#include "spectral/sparse_spectrum.hpp"

namespace geoloom {
namespace {

/// Takes 0.35 of the context's work.
ImageFit imageFitOf(const Scene& scene, int side, const Context& context) {
  const double error = crossValidate(scene, context.part(0.3)).byImage;
  return {error, windowMisfit(scene, {side, side, std::min(side, 5)}, context.part(0.05))};
}

ImageScore scoreImage(const Grid& image, Int3 grid, const std::vector<CellDatum>& data,
                      const RankingOptions& options, const Context& context) {
  const Scene plain = warpedScene(image, {}, grid, data);
  ImageScore score;
  score.plain = score.warped = imageFitOf(plain, options.tile, context);
  if (std::isnan(score.plain.error))
    refuse("All the data lie at one end of its values, so it cannot tell them apart.");
  if (!options.fitsWarp) {
    context.advance(0.65);
    return score;
  }
  // The warp is fitted to the variogram alone, so cross-validation must confirm it.
  const Warp warp = fitWarp(plain, context.part(0.3));
  const ImageFit warped = imageFitOf(warpedScene(image, warp, grid, data), options.tile, context);
  if (warped.error < score.plain.error) {
    score.warp = warp;
    score.warped = warped;
  }
  return score;
}

/// Two phases of the bispectrum, as x and y.
Point shapeFeaturesOf(const Grid& grid) {
  return {shapeFeature(grid, 1), shapeFeature(grid, 1. / 16)};
}

/// Phases wrap, so each difference is taken the short way round.
double circularDistance(Point a, Point b) {
  return std::hypot(std::remainder(a.x - b.x, 360 * degree),
                    std::remainder(a.y - b.y, 360 * degree));
}

/// fmin turns NaN into infinity, which sorts last.
bool ranksBefore(const ImageScore& a, const ImageScore& b) {
  return std::fmin(a.warped.error, HUGE_VAL) < std::fmin(b.warped.error, HUGE_VAL);
}

}  // namespace

Scene warpedScene(const Grid& image, const Warp& warp, Int3 grid,
                  const std::vector<CellDatum>& data) {
  return {std::make_shared<const Atlas>(image, VariableKind::automatic, std::span(&warp, 1)), grid,
          data};
}

ImageRanking rankImages(const std::vector<Grid>& images, const Geometry& geometry,
                        const std::vector<CellDatum>& data, const RankingOptions& options,
                        const Context& context) {
  const Point features = shapeFeaturesOf(sparseMap(geometry, data, context.part(0.3)));
  const Context each = context.part(0.7 / static_cast<double>(images.size()));
  std::vector<ImageScore> scores(images.size());
  std::vector<std::string> warnings(images.size());
  context.parallelFor(static_cast<int>(images.size()), [&](int k) {
    try {
      scores[k] = scoreImage(images[k], geometry.size, data, options, each);
      scores[k].featureDistance = circularDistance(features, shapeFeaturesOf(images[k]));
    } catch (const InputError& error) {
      warnings[k] = concat(inQuotes(images[k].name), " is left out. ", error.what());
    }
    scores[k].candidate = k;
  });
  std::erase(warnings, "");
  if (warnings.size() == images.size()) refuse("No image can be ranked. ", warnings[0]);
  std::stable_sort(scores.begin(), scores.end(), ranksBefore);
  return {std::move(scores), std::move(warnings)};
}

}  // namespace geoloom
