#include "base/matrix.hpp"

#include <algorithm>

#include "base/simd.hpp"

namespace geoloom {

using simd::F64;

Matrix Matrix::selectRows(std::span<const int> rows) const {
  Matrix result(static_cast<int>(rows.size()), columns_);
  for (int j = 0; j < columns_; ++j) {
    for (int i = 0; i < result.rows_; ++i) result(i, j) = (*this)(rows[i], j);
  }
  return result;
}

Matrix Matrix::selectColumns(std::span<const int> columns) const {
  Matrix result(rows_, static_cast<int>(columns.size()));
  for (int j = 0; j < result.columns(); ++j) addScaled(result.column(j), 1, column(columns[j]));
  return result;
}

Matrix Matrix::firstColumns(int count) const {
  Matrix result(rows_, count);
  std::copy_n(values_.begin(), result.values_.size(), result.values_.begin());
  return result;
}

double dot(std::span<const double> a, std::span<const double> b) noexcept {
  F64 even{};
  F64 odd{};
  size_t i = 0;
  for (; i + 4 <= a.size(); i += 4) {
    even += simd::load<F64>(&a[i]) * simd::load<F64>(&b[i]);
    odd += simd::load<F64>(&a[i + 2]) * simd::load<F64>(&b[i + 2]);
  }
  even += odd;
  double sum = even[0] + even[1];
  for (; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

double squaredDistance(std::span<const double> a, std::span<const double> b) noexcept {
  double sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

void addScaled(std::span<double> y, double factor, std::span<const double> x) noexcept {
  size_t i = 0;
  for (; i + 2 <= x.size(); i += 2) {
    simd::store(&y[i], simd::load<F64>(&y[i]) + factor * simd::load<F64>(&x[i]));
  }
  if (i < x.size()) y[i] += factor * x[i];
}

void scale(std::span<double> x, double factor) noexcept {
  for (double& value : x) value *= factor;
}

std::vector<double> times(const Matrix& a, std::span<const double> x) {
  std::vector<double> result(a.rows());
  for (int j = 0; j < a.columns(); ++j) addScaled(result, x[j], a.column(j));
  return result;
}

std::vector<double> transposedTimes(const Matrix& a, std::span<const double> x) {
  std::vector<double> result(a.columns());
  for (int j = 0; j < a.columns(); ++j) result[j] = dot(a.column(j), x);
  return result;
}

Matrix times(const Matrix& a, const Matrix& b) {
  Matrix result(a.rows(), b.columns());
  for (int j = 0; j < b.columns(); ++j) {
    for (int k = 0; k < a.columns(); ++k) addScaled(result.column(j), b(k, j), a.column(k));
  }
  return result;
}

Matrix transposed(const Matrix& a) {
  Matrix result(a.columns(), a.rows());
  for (int j = 0; j < a.columns(); ++j) {
    for (int i = 0; i < a.rows(); ++i) result(j, i) = a(i, j);
  }
  return result;
}

Matrix beside(const Matrix& a, const Matrix& b) {
  Matrix result(a.rows(), a.columns() + b.columns());
  double* rest = std::copy_n(a.data(), static_cast<size_t>(a.rows()) * a.columns(), result.data());
  std::copy_n(b.data(), static_cast<size_t>(b.rows()) * b.columns(), rest);
  return result;
}

Matrix withIntercept(const Matrix& a) {
  Matrix ones(a.rows(), 1);
  std::fill_n(ones.data(), a.rows(), 1.0);
  return beside(ones, a);
}

}  // namespace geoloom
