#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace geoloom {

/// A dense matrix, stored by columns.
class Matrix {
 public:
  Matrix() = default;
  Matrix(int rows, int columns)
      : rows_(rows), columns_(columns), values_(static_cast<size_t>(rows) * columns) {}

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  double* data() { return values_.data(); }
  const double* data() const { return values_.data(); }

  double& operator()(int row, int column) { return values_[start(column) + row]; }
  double operator()(int row, int column) const { return values_[start(column) + row]; }
  std::span<double> column(int index) { return std::span(values_).subspan(start(index), rows_); }
  std::span<const double> column(int index) const {
    return std::span(values_).subspan(start(index), rows_);
  }

  Matrix selectRows(std::span<const int> rows) const;
  Matrix selectColumns(std::span<const int> columns) const;
  Matrix firstColumns(int count) const;

 private:
  size_t start(int column) const { return static_cast<size_t>(column) * rows_; }

  int rows_ = 0;
  int columns_ = 0;
  std::vector<double> values_;
};

/// Over the length of `a`.
double dot(std::span<const double> a, std::span<const double> b) noexcept;

double squaredDistance(std::span<const double> a, std::span<const double> b) noexcept;
/// y += factor · x, over the length of `x`.
void addScaled(std::span<double> y, double factor, std::span<const double> x) noexcept;

void scale(std::span<double> x, double factor) noexcept;

/// A x, and Aᵀ x.
std::vector<double> times(const Matrix& a, std::span<const double> x);
std::vector<double> transposedTimes(const Matrix& a, std::span<const double> x);

Matrix times(const Matrix& a, const Matrix& b);

Matrix transposed(const Matrix& a);
/// [A B]. They have as many rows.
Matrix beside(const Matrix& a, const Matrix& b);

/// [1 A]: the design matrix of a regression with an intercept.
Matrix withIntercept(const Matrix& a);

/// The x that minimizes |A x - b|. A column that depends on the others gets 0.
std::vector<double> leastSquares(const Matrix& a, std::span<const double> b);

struct Eigenpairs {
  std::vector<double> values;  ///< The largest first.
  Matrix vectors;
};

Eigenpairs symmetricEigenpairs(const Matrix& a);

}  // namespace geoloom
