#pragma once

#include "integration/samples.hpp"

namespace geoloom {

/// What is added to the diagonal of a covariance, as a share of the feature's variance. It keeps
/// duplicate features from making it singular.
constexpr double covarianceRidge = 1e-6;

/// A multivariate normal distribution.
class Normal {
 public:
  Normal(std::span<const double> mean, Matrix covariance);

  /// Of the first features alone, if `x` is shorter than the mean.
  double logDensity(std::span<const double> x) const noexcept;
  /// Of the features from `first` on, `count` of them.
  Normal marginal(int first, int count) const;
  std::vector<double> draw(Random& random) const;

 private:
  std::vector<double> mean_;
  Matrix covariance_;
  Matrix whitening_;                  ///< The transpose of L⁻¹, where L Lᵀ is the covariance.
  std::vector<double> logScales_{0};  ///< Of the density of the first i features.
};

/// scatter += weight (x - mean)(x - mean)ᵀ
void addScatter(Matrix& scatter, double weight, std::span<const double> x,
                std::span<const double> mean);

/// Whether a class has enough samples for a covariance of its own.
inline bool fixesCovariance(int samples, int dimension) {
  return samples > dimension + 1;
}

/// The normal distribution of greatest likelihood for each class. One with too few samples takes
/// the covariance that is pooled over all classes.
std::vector<Normal> fitNormals(const Samples& samples);

}  // namespace geoloom
