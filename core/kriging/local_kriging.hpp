#pragma once

#include "kriging/kriging.hpp"
#include "model/point_tree.hpp"

namespace geoloom {

/// Kriging from the nearest data, with a small system for each target.
class LocalKriging : public Kriging {
 public:
  LocalKriging(std::vector<Datum> data, const KrigingOptions& options);

  std::vector<Estimate> crossValidate(const Context& context) const override;
  std::vector<KrigingWeight> weightsAt(Point target) const override;

 private:
  class Neighbourhood;

  Regularization krigeTile(const Geometry& geometry, Box tile,
                           std::span<Estimate> estimates) const override;

  int neighbours_;
  PointTree tree_;
};

}  // namespace geoloom
