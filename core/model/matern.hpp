#pragma once

#include <vector>

namespace geoloom {

/// The Matérn correlation 2^(1-ν) / Γ(ν) · x^ν · K_ν(x), as a function of r = lag / range.
/// x is r scaled so that the correlation at the range is e^-3: ν = 1/2 is the exponential model.
class Matern {
 public:
  explicit Matern(double smoothness);

  double operator()(double r) const noexcept;

  /// The r beyond which the correlation is below `tolerance`.
  double reach(double tolerance) const { return solve(tolerance) / scale_; }

 private:
  double exact(double x) const noexcept;
  double solve(double correlation) const;

  double smoothness_;
  double normalization_;
  double scale_;
  double step_;  ///< Of the table, in √r, which smooths the cusp at the origin.
  std::vector<double> table_;
};

}  // namespace geoloom
