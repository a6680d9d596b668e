#include "kriging/cholesky.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/eigen.hpp"

namespace geoloom {
namespace {

constexpr int panel = 96;

}  // namespace

Cholesky::Cholesky(int size, const Entry& entry, double leastPivot, const Context& context)
    : size_(size), factor_(size, size) {
  for (int attempt = 0; attempt < 8; ++attempt) {
    const Context share = context.part(attempt == 0 ? 1 : 0);
    share.part(0.2).parallelRuns(size, 128, [&](int begin, int end) {
      for (int column = begin; column < end; ++column) {
        const std::span<double> values = factor_.column(column);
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
  auto matrix = view(factor_);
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

void Cholesky::whiten(std::span<double> b) const {
  Eigen::Map<Eigen::VectorXd> vector(b.data(), size_);
  view(factor_).triangularView<Eigen::Lower>().solveInPlace(vector);
}

void Cholesky::solve(std::span<double> b) const {
  whiten(b);
  Eigen::Map<Eigen::VectorXd> vector(b.data(), size_);
  view(factor_).transpose().triangularView<Eigen::Upper>().solveInPlace(vector);
}

double Cholesky::logDeterminant() const {
  double sum = 0;
  for (int i = 0; i < size_; ++i) sum += std::log(factor_(i, i));
  return 2 * sum;
}

// The part of K⁻¹ from any row and column on depends only on that part of L.
void Cholesky::invertInto(Matrix& target, const Context& context) const {
  constexpr int width = 32;
  context.parallelFor((size_ + width - 1) / width, [&](int index) {
    const int start = index * width;
    const int rest = size_ - start;
    const int columns = std::min(width, rest);
    const auto corner = view(factor_).bottomRightCorner(rest, rest);
    auto block = view(target).block(start, start, rest, columns);
    block.diagonal().setOnes();
    corner.triangularView<Eigen::Lower>().solveInPlace(block);
    corner.transpose().triangularView<Eigen::Upper>().solveInPlace(block);
    context.advance((std::pow(rest, 3) - std::pow(rest - columns, 3)) / std::pow(size_, 3));
  });
  for (int j = 0; j < size_; ++j) {
    for (int i = 0; i < j; ++i) target(i, j) = target(j, i);
  }
}

}  // namespace geoloom
