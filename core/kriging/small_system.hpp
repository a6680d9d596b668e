#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kriging/kriging.hpp"

namespace geoloom {

/// Solves many small kriging systems, with a sill of 1, one after another. For one thread.
///
/// It factorizes [K F; Fᵀ 0] as L S Lᵀ, with S = 1 for the data and -1 for the drift. The target
/// is one more row of the matrix, so its forward substitution comes with the factorization.
class SmallSystem {
 public:
  /// Writes the entries of a row that lie left of the diagonal. The rows are the data, then the
  /// drift's terms, then the target. A drift row is asked only for its values at the data.
  using Row = std::function<void(int row, std::span<double> entries)>;

  SmallSystem(int mostData, int driftTerms, double leastPivot);

  /// Returns the kriging variance. The first `kept` data are those of the last call, in the same
  /// order, and their part of the factor is used again.
  double solve(int data, int kept, const Row& row);

  std::span<const double> weights() const { return std::span(solution_).first(data_); }

  /// What any solve so far has needed.
  Regularization regularization() const { return regularization_; }

 private:
  double* column(int index) noexcept { return &factor_[static_cast<size_t>(index) * stride_]; }
  int size() const noexcept { return data_ + driftTerms_; }
  void load(int first, const Row& row);
  bool factorize(int first) noexcept;
  void eliminate(int index, int first) noexcept;
  double driftScale(int index) noexcept;
  double substituteBack() noexcept;

  int driftTerms_;
  double leastPivot_;
  int stride_;
  int data_ = 0;
  double nugget_ = 0;
  std::vector<double> factor_;  ///< By columns, with room below for a whole block of rows.
  std::vector<double> scales_;  ///< The inverse of L's diagonal, times S.
  std::vector<double> solution_;
  Regularization regularization_;
};

}  // namespace geoloom
