#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "kriging/dual_kriging.hpp"
#include "kriging/gaussian_data.hpp"
#include "kriging/point_sampler.hpp"
#include "spectral/moving_average.hpp"

namespace geoloom {

/// Gaussian simulation, prepared for one grid, model and set of data. An unconditional field is
/// conditioned by adding the simple kriging of its errors at the data. It is immutable, so any
/// number of threads may draw realizations from it.
class GaussianSimulation {
 public:
  /// `structures` draws the model without its nugget. By default that is a moving average.
  GaussianSimulation(const Geometry& geometry, const PointSet& data, const GaussianOptions& options,
                     const Context& context = {},
                     std::shared_ptr<const StationaryField> structures = nullptr);

  /// What was done to the data or the model that the user should know.
  const std::vector<std::string>& warnings() const { return warnings_; }

  void realize(Random random, std::span<float> field, const Context& context = {}) const;

 private:
  void addNuggetAndMean(Random random, std::span<float> field) const;

  Geometry geometry_;
  Covariance covariance_;
  double mean_;
  GaussianData data_;
  std::vector<double> simulatedData_;
  std::shared_ptr<const StationaryField> structures_;
  std::optional<PointSampler> sampler_;
  std::optional<DualKriging> kriging_;
  std::vector<std::string> warnings_;
};

}  // namespace geoloom
