// The part of matrix.hpp that needs Eigen, and so is slow to compile.

#include "base/eigen.hpp"
#include "base/matrix.hpp"

namespace geoloom {

std::vector<double> leastSquares(const Matrix& a, std::span<const double> b) {
  // With unit columns, the rank does not depend on their units.
  Eigen::MatrixXd unit = view(a);
  const Eigen::VectorXd scales = (unit.colwise().norm().array() + 1e-300).inverse();
  unit *= scales.asDiagonal();
  Eigen::ColPivHouseholderQR<Eigen::MatrixXd> factors;
  factors.setThreshold(1e-10).compute(unit);
  Eigen::VectorXd rotated = Eigen::Map<const Eigen::VectorXd>(b.data(), a.rows());
  const Eigen::Index rank = factors.rank();
  rotated.applyOnTheLeft(factors.householderQ().setLength(rank).adjoint());
  factors.matrixR()
      .topLeftCorner(rank, rank)
      .triangularView<Eigen::Upper>()
      .solveInPlace(rotated.head(rank));
  std::vector<double> x(a.columns());
  for (Eigen::Index i = 0; i < rank; ++i) {
    const int column = factors.colsPermutation().indices()[i];
    x[column] = rotated[i] * scales[column];
  }
  return x;
}

Eigenpairs symmetricEigenpairs(const Matrix& a) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(view(a));
  Eigenpairs pairs{{}, Matrix(a.rows(), a.rows())};
  for (int i = a.rows() - 1; i >= 0; --i) pairs.values.push_back(solver.eigenvalues()[i]);
  view(pairs.vectors) = solver.eigenvectors().rowwise().reverse();
  return pairs;
}

}  // namespace geoloom
