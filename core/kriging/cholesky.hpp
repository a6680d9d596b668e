#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/matrix.hpp"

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

  /// Replaces b by L⁻¹ b, whose squared length is bᵀ K⁻¹ b.
  void whiten(std::span<double> b) const;

  /// ln |K|
  double logDeterminant() const;

  /// Writes K⁻¹ into the top left corner of a matrix of zeros.
  void invertInto(Matrix& target, const Context& context = {}) const;

 private:
  bool factorize(double leastPivot, const Context& context);

  int size_;
  double jitter_ = 0;
  Matrix factor_;  ///< Its lower triangle.
};

}  // namespace geoloom
