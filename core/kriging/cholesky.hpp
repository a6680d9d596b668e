#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/context.hpp"

namespace geoloom {

/// The factor L of a covariance matrix K = L Lᵀ, regularised if K is nearly singular.
class Cholesky {
 public:
  using Entry = std::function<double(int row, int column)>;

  /// A pivot is the variance of one value given those before it. If one falls below
  /// `leastPivot`, that much is added to the whole diagonal, and tenfold until it succeeds.
  Cholesky(int size, const Entry& entry, double leastPivot, const Context& context = {});

  /// What was added to the diagonal.
  double jitter() const { return jitter_; }

  /// Replaces b by K⁻¹ b.
  void solve(std::span<double> b) const;

 private:
  bool factorize(double leastPivot, const Context& context);

  int size_;
  double jitter_ = 0;
  std::vector<double> factor_;  ///< By columns; the lower triangle.
};

}  // namespace geoloom
