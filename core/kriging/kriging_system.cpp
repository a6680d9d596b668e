#include "kriging/kriging_system.hpp"

#include <cmath>

#include "base/eigen.hpp"
#include "kriging/dual_kriging.hpp"

namespace geoloom {

KrigingSystem::KrigingSystem(const Cholesky::Entry& correlation, const Matrix& drift,
                             std::span<const double> values, const Context& context)
    : values_(values.begin(), values.end()) {
  checkKrigingSize(values.size());
  const auto count = static_cast<int>(values.size());
  const Cholesky factor(count, correlation, leastKrigingPivot, context.part(0.3));
  regularization_.addedNugget = factor.jitter() > 0;
  inverse_ = Matrix(count + drift.columns(), count + drift.columns());
  factor.invertInto(inverse_, context.part(0.7));
  for (int term = 0; term < drift.columns(); ++term) {
    std::vector<double> column(drift.column(term).begin(), drift.column(term).end());
    std::vector<double> whitened = column;
    factor.whiten(whitened);
    column.resize(inverse_.rows());
    addDriftTerm(count + term, column, dot(whitened, whitened));
  }
  values_.resize(inverse_.rows());
  dual_ = times(inverse_, values_);
}

/// Bordering: with g = B f - e, the new inverse is B - g gᵀ / (fᵀ B f). That divisor is what is
/// left of fᵀ K⁻¹ f, the term's `energy`, once the earlier terms have explained what they can.
void KrigingSystem::addDriftTerm(int row, std::span<const double> term, double energy) {
  std::vector<double> g = times(inverse_, term);
  const double left = dot(g, term);
  if (!(left > 1e-8 * energy)) {
    regularization_.droppedDrift = true;
    return;
  }
  g[row] = -1;
  for (int j = 0; j <= row; ++j) addScaled(inverse_.column(j), -g[j] / left, g);
}

void KrigingSystem::krige(std::span<const int> rows, const Matrix& sides,
                          std::span<Estimate> estimates) const {
  // bᵀ B b = 2 bᵀ H b, where H is B's lower triangle with the diagonal halved. It is gathered in
  // panels, so that no second copy of B is ever held.
  constexpr int rowsAtOnce = 32;
  const auto count = static_cast<int>(rows.size());
  const auto b = view(sides);
  Eigen::VectorXd halfExplained = Eigen::VectorXd::Zero(sides.rows());
  for (int start = 0; start < count; start += rowsAtOnce) {
    const int width = std::min(rowsAtOnce, count - start);
    Eigen::MatrixXd half = Eigen::MatrixXd::Zero(count - start, width);
    for (int j = 0; j < width; ++j) {
      const std::span<const double> column = inverse_.column(rows[start + j]);
      for (int i = j; i < count - start; ++i) half(i, j) = column[rows[start + i]];
      half(j, j) /= 2;
    }
    const Eigen::MatrixXd product = b.rightCols(count - start) * half;
    for (int j = 0; j < width; ++j) halfExplained += product.col(j).cwiseProduct(b.col(start + j));
  }
  std::vector<double> values(sides.rows());
  for (int j = 0; j < count; ++j) addScaled(values, dual_[rows[j]], sides.column(j));
  for (int i = 0; i < sides.rows(); ++i) estimates[i] = {values[i], 1 - 2 * halfExplained[i]};
}

Estimate KrigingSystem::leaveOut(int datum) const {
  const double precision = inverse_(datum, datum);
  if (!(precision > 1e-9)) return {NAN, NAN};
  return {values_[datum] - dual_[datum] / precision, 1 / precision};
}

}  // namespace geoloom
