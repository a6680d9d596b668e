#include "integration/normal.hpp"

#include <cmath>
#include <numbers>

#include "kriging/cholesky.hpp"

namespace geoloom {

Normal::Normal(std::span<const double> mean, Matrix covariance)
    : mean_(mean.begin(), mean.end()), covariance_(std::move(covariance)) {
  const int size = covariance_.rows();
  const Cholesky factor(size, [&](int row, int column) { return covariance_(row, column); }, 1e-14);
  Matrix inverse(size, size);
  for (int j = 0; j < size; ++j) {
    inverse(j, j) = 1;
    factor.whiten(inverse.column(j));
    logScales_.push_back(logScales_.back() + std::log(inverse(j, j)) -
                         std::log(2 * std::numbers::pi) / 2);
  }
  whitening_ = transposed(inverse);
}

double Normal::logDensity(std::span<const double> x) const noexcept {
  double squares = 0;
  for (int i = 0; i < x.size(); ++i) {
    double white = 0;
    for (int j = 0; j <= i; ++j) white += whitening_(j, i) * (x[j] - mean_[j]);
    squares += white * white;
  }
  return logScales_[x.size()] - squares / 2;
}

Normal Normal::marginal(int first, int count) const {
  Matrix block(count, count);
  for (int j = 0; j < count; ++j)
    addScaled(block.column(j), 1, covariance_.column(first + j).subspan(first, count));
  return {std::span(mean_).subspan(first, count), block};
}

std::vector<double> Normal::draw(Random& random) const {
  std::vector<double> x(mean_.size());
  for (int i = 0; i < x.size(); ++i)
    x[i] = (random.normal() - dot(whitening_.column(i).first(i), x)) / whitening_(i, i);
  addScaled(x, 1, mean_);
  return x;
}

void addScatter(Matrix& scatter, double weight, std::span<const double> x,
                std::span<const double> mean) {
  for (int j = 0; j < x.size(); ++j) {
    const double factor = weight * (x[j] - mean[j]);
    for (int i = 0; i < x.size(); ++i) scatter(i, j) += factor * (x[i] - mean[i]);
  }
}

std::vector<Normal> fitNormals(const Samples& samples) {
  const int size = samples.dimension();
  const Matrix means = samples.means();
  const Matrix centre = Samples{samples.features, std::vector<int>(samples.size()), 1}.means();
  const std::vector<int> counts = samples.counts();
  std::vector<Matrix> own(samples.classes, Matrix(size, size));
  Matrix pooled(size, size);
  Matrix total(size, size);
  for (int i = 0; i < samples.size(); ++i) {
    const int k = samples.labels[i];
    addScatter(own[k], 1.0 / counts[k], samples[i], means.column(k));
    addScatter(pooled, 1.0 / samples.size(), samples[i], means.column(k));
    addScatter(total, 1.0 / samples.size(), samples[i], centre.column(0));
  }
  // With hardly more samples than classes, even the pooled one has no extent in some direction.
  if (samples.size() < samples.classes + size) pooled = total;
  std::vector<Normal> normals;
  for (int k = 0; k < samples.classes; ++k) {
    Matrix covariance = fixesCovariance(counts[k], size) ? own[k] : pooled;
    for (int j = 0; j < size; ++j)
      covariance(j, j) += covarianceRidge * (total(j, j) > 1e-6 ? total(j, j) : 1);
    normals.emplace_back(means.column(k), std::move(covariance));
  }
  return normals;
}

}  // namespace geoloom
