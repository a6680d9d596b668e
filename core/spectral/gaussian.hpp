#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "kriging/dual_kriging.hpp"
#include "kriging/point_sampler.hpp"
#include "model/points.hpp"
#include "spectral/moving_average.hpp"
#include "stats/normal_scores.hpp"

namespace geoloom {

struct GaussianOptions {
  CovarianceModel model;  ///< Of the normal scores, if they are used.
  double mean = 0;        ///< Likewise.
  bool normalScores = false;
  bool snap = false;  ///< Move each datum in the grid to its cell's centre.
};

/// Gaussian simulation, prepared for one grid, model and set of data. An unconditional field is
/// conditioned by adding the simple kriging of its errors at the data. It is immutable, so any
/// number of threads may draw realizations from it.
class GaussianSimulation {
 public:
  /// `structures` may pass in the moving average of this grid and model, if it is already at hand.
  GaussianSimulation(const Geometry& geometry, const PointSet& data, const GaussianOptions& options,
                     const Context& context = {},
                     std::shared_ptr<const MovingAverage> structures = nullptr);

  /// What was done to the data or the model that the user should know.
  const std::vector<std::string>& warnings() const { return warnings_; }

  void realize(Random random, std::span<float> field, const Context& context = {}) const;

 private:
  void prepareData(const PointSet& points, const GaussianOptions& options);
  void addNuggetAndMean(Random random, std::span<float> field) const;

  Geometry geometry_;
  Covariance covariance_;
  double mean_;
  std::vector<Datum> data_;
  std::vector<double> gaussianData_;  ///< As simulated: the values, or their scores.
  std::optional<NormalScores> scores_;
  std::shared_ptr<const MovingAverage> structures_;
  std::optional<PointSampler> sampler_;
  std::optional<DualKriging> kriging_;
  std::vector<std::string> warnings_;
};

}  // namespace geoloom
