#pragma once

#include <span>
#include <vector>

#include "base/matrix.hpp"
#include "kriging/cholesky.hpp"
#include "kriging/kriging.hpp"

namespace geoloom {

/// The inverse B of one large kriging matrix [K F; Fᵀ 0], for a sill of 1.
///
/// A target's right-hand side b holds its correlations with the data and then its drift. Its
/// weights are B b, its estimate is bᵀ (B z), and its variance is 1 - bᵀ B b. With B at hand, the
/// rows where b is zero cost nothing, and cross-validation needs no further solve.
class KrigingSystem {
 public:
  /// `drift` has a row for each value.
  KrigingSystem(const Cholesky::Entry& correlation, const Matrix& drift,
                std::span<const double> values, const Context& context = {});

  Regularization regularization() const { return regularization_; }

  /// `sides` has a row for each target, and a column for each of the system's `rows`, which rise.
  /// The rest of each right-hand side is taken as zero.
  void krige(std::span<const int> rows, const Matrix& sides, std::span<Estimate> estimates) const;

  /// The data's weights, followed by the Lagrange multipliers.
  std::vector<double> weights(std::span<const double> side) const { return times(inverse_, side); }

  /// A datum from all the others (Dubrule, 1983), or NaN if the drift cannot do without it.
  Estimate leaveOut(int datum) const;

 private:
  void addDriftTerm(int row, std::span<const double> term, double energy);

  std::vector<double> values_;
  Matrix inverse_;
  std::vector<double> dual_;  ///< B z
  Regularization regularization_;
};

}  // namespace geoloom
