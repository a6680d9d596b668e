#include "kriging/cholesky.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/eigen.hpp"

namespace geoloom {

Cholesky::Cholesky(int size, const Entry& entry, double leastPivot, const Context& context)
    : size_(size), factor_(static_cast<size_t>(size) * size) {
  for (int attempt = 0; attempt < 8; ++attempt) {
    const Context share = context.part(attempt == 0 ? 1 : 0);
    share.part(0.2).parallelRuns(size, 128, [&](int begin, int end) {
      for (int column = begin; column < end; ++column) {
        double* values = &factor_[static_cast<size_t>(column) * size];
        for (int row = column; row < size; ++row) values[row] = entry(row, column);
        values[column] += jitter_;
      }
    });
    if (factorize(attempt == 0 ? leastPivot : 0, share.part(0.8))) return;
    jitter_ = attempt == 0 ? leastPivot : 10 * jitter_;
  }
  throw std::logic_error("A covariance matrix is not positive definite.");
}

// By panels, so that a large system reports progress and can be cancelled.
bool Cholesky::factorize(double leastPivot, const Context& context) {
  constexpr int panel = 96;
  Eigen::Map<Eigen::MatrixXd> matrix(factor_.data(), size_, size_);
  for (int start = 0; start < size_; start += panel) {
    const int width = std::min(panel, size_ - start);
    const int end = start + width;
    Eigen::Ref<Eigen::MatrixXd> corner = matrix.block(start, start, width, width);
    if (Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(corner).info() != Eigen::Success ||
        corner.diagonal().minCoeff() <= std::sqrt(leastPivot)) {
      return false;
    }
    if (end == size_) break;
    corner.transpose().triangularView<Eigen::Upper>().solveInPlace<Eigen::OnTheRight>(
        matrix.block(end, start, size_ - end, width));
    const double share =
        (std::pow(size_ - start, 3) - std::pow(size_ - end, 3)) / std::pow(size_, 3);
    context.part(share).parallelRuns(size_ - end, panel, [&](int begin, int stop) {
      const int first = end + begin;
      const auto below = matrix.block(first, start, size_ - first, width);
      matrix.block(first, first, size_ - first, stop - begin).noalias() -=
          below * below.topRows(stop - begin).transpose();
    });
  }
  return true;
}

void Cholesky::solve(std::span<double> b) const {
  const Eigen::Map<const Eigen::MatrixXd> matrix(factor_.data(), size_, size_);
  Eigen::Map<Eigen::VectorXd> vector(b.data(), size_);
  matrix.triangularView<Eigen::Lower>().solveInPlace(vector);
  matrix.transpose().triangularView<Eigen::Upper>().solveInPlace(vector);
}

}  // namespace geoloom
