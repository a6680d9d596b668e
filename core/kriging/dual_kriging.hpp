#pragma once

#include <span>
#include <string>
#include <vector>

#include "kriging/cholesky.hpp"
#include "model/covariance.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// Simple kriging with all the data, in its dual form: one solve gives weights w = K⁻¹ z, and the
/// estimate anywhere is Σ wᵢ C(x - xᵢ).
class DualKriging {
 public:
  /// The positions must be distinct. Refuses more than limits::krigingData.
  DualKriging(Covariance covariance, std::vector<Point> positions, const Context& context = {});

  /// The variance added to each datum because the system was nearly singular, or 0.
  double jitter() const { return system_.jitter(); }

  /// Adds the estimate from `values`, which have mean zero, to each cell. The nugget is left out,
  /// so a cell exactly on a datum does not get its value back.
  void addEstimate(std::vector<double> values, const Geometry& geometry, std::span<float> field,
                   const Context& context = {}) const;

 private:
  Covariance covariance_;
  std::vector<Point> positions_;
  Cholesky system_;
};

/// Refuses more data than one kriging system may hold.
void checkKrigingSize(size_t data);

/// What to tell the user when a system was nearly singular, and got this share of the sill.
std::string addedNuggetWarning(double share);

}  // namespace geoloom
