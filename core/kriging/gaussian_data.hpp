#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/covariance.hpp"
#include "model/points.hpp"
#include "stats/normal_scores.hpp"

namespace geoloom {

/// Data as kriging takes them: at distinct positions, in an order of their own, and level with the
/// grid if that is a map. Points at one position are replaced by their mean.
struct PlacedData {
  /// With `snap`, each datum in the grid moves to its cell's centre. Of `classes` at one position,
  /// the commonest stays.
  PlacedData(const PointSet& points, const Geometry& geometry, bool snap = false,
             bool classes = false);

  /// Gives each cell that is centred on a datum that datum's value.
  void stamp(const Geometry& geometry, std::span<float> field) const;

  std::vector<Datum> data;
  std::vector<std::string> warnings;
};

struct GaussianOptions {
  CovarianceModel model;  ///< Of the normal scores, if they are used.
  double mean = 0;        ///< Likewise.
  bool normalScores = false;
  bool snap = false;       ///< Move each datum in the grid to its cell's centre.
  bool decluster = false;  ///< Weight the data for their normal scores.
};

/// The data of a Gaussian simulation, and the way from their units to the simulation's and back.
struct GaussianData : PlacedData {
  GaussianData(const PointSet& points, const Geometry& geometry, const GaussianOptions& options);

  /// The data with the values that are simulated.
  std::vector<Datum> simulated() const;

  /// Turns a simulated field into the data's units, and stamps the data on it.
  void finish(const Geometry& geometry, std::span<float> field) const;

  std::vector<double> weights;  ///< Empty unless the data were declustered.
  std::optional<NormalScores> scores;
};

}  // namespace geoloom
