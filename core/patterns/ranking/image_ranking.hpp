#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "base/context.hpp"
#include "model/grid.hpp"
#include "model/points.hpp"
#include "patterns/image/warp.hpp"
#include "patterns/scene.hpp"

namespace geoloom {

struct RankingOptions {
  int tile = 25;         ///< The side of the windows of `windowMisfit`, in cells.
  bool fitsWarp = true;  ///< Whether each image is also tried turned and scaled.
};

/// How well an image suits the data, by the measures of data_fit.hpp. Less is better.
struct ImageFit {
  double error = NAN;   ///< Of cross-validation, where 1 is no skill.
  double misfit = NAN;  ///< Of the windows.
};

/// The figures are NaN for an image that cannot explain the data at all.
struct ImageScore {
  int candidate = 0;  ///< The image's index.
  ImageFit plain;
  Warp warp;  ///< The identity, unless the fitted one lowers the error.
  ImageFit warped;
  /// Between the bispectral shape features of the image and of the data, in radians.
  double featureDistance = NAN;
};

struct ImageRanking {
  std::vector<ImageScore> scores;     ///< By rising error after the warp, with NaN last.
  std::vector<std::string> warnings;  ///< Why an image has no figures.
};

/// The data on their grid, with one image that is turned and scaled by `warp`.
Scene warpedScene(const Grid& image, const Warp& warp, Int3 grid,
                  const std::vector<CellDatum>& data);

/// Ranks one or more training images by how well each predicts the data. Refuses if none of them
/// can explain the data.
ImageRanking rankImages(const std::vector<Grid>& images, const Geometry& geometry,
                        const std::vector<CellDatum>& data, const RankingOptions& options,
                        const Context& context = {});

}  // namespace geoloom
