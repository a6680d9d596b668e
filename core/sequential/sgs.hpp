#pragma once

#include "kriging/gaussian_data.hpp"
#include "sequential/sequential_plan.hpp"

namespace geoloom {

/// Sequential Gaussian simulation: each cell is drawn from the normal distribution that simple
/// kriging gives it, from the data and the cells before it. Immutable, so threads may share it.
class SequentialGaussian {
 public:
  SequentialGaussian(const Geometry& geometry, const PointSet& points,
                     const GaussianOptions& options, int neighbours, Random path,
                     const Context& context = {});

  std::vector<std::string> warnings() const;

  void realize(Random random, std::span<float> field, const Context& context = {}) const;

 private:
  Geometry geometry_;
  double mean_;
  double deviation_;
  GaussianData data_;
  std::vector<float> standardised_;
  SequentialPlan plan_;
};

}  // namespace geoloom
