#pragma once

#include "kriging/kriging.hpp"
#include "kriging/kriging_system.hpp"

namespace geoloom {

/// Kriging with all the data in one system.
class GlobalKriging : public Kriging {
 public:
  GlobalKriging(std::vector<Datum> data, const KrigingOptions& options, const Context& context);

  std::vector<Estimate> crossValidate(const Context& context) const override;
  std::vector<KrigingWeight> weightsAt(Point target) const override;

 private:
  Regularization krigeTile(const Geometry& geometry, Box tile,
                           std::span<Estimate> estimates) const override;
  KrigingSystem buildSystem(const Context& context) const;
  std::vector<int> rowsInReach(const Geometry& geometry, Box tile) const;

  Point centre_;  ///< Of the data, and the drift's origin.
  Point reach_;
  KrigingSystem system_;
};

}  // namespace geoloom
