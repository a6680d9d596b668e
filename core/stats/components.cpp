#include "stats/components.hpp"

#include <algorithm>
#include <cmath>

#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// Relative to the first, a direction this weak is round-off.
constexpr double negligible = 1e-9;

void normalize(std::span<double> vector) {
  scale(vector, 1 / std::sqrt(dot(vector, vector)));
}

Matrix principalWeights(const Matrix& u) {
  Matrix scatter(u.columns(), u.columns());
  for (int j = 0; j < u.columns(); ++j)
    addScaled(scatter.column(j), 1, transposedTimes(u, u.column(j)));
  const Eigenpairs pairs = symmetricEigenpairs(scatter);
  return pairs.vectors.firstColumns(
      static_cast<int>(std::count_if(pairs.values.begin(), pairs.values.end(), [&](double value) {
        return value > negligible * pairs.values.front();
      })));
}

Matrix simplsWeights(const Matrix& u, std::span<const double> response) {
  Matrix weights(u.columns(), u.columns());
  Matrix basis(u.columns(), u.columns());
  std::vector<double> s = transposedTimes(u, response);
  const double least = negligible * negligible * dot(s, s);
  int count = 0;
  for (; count < u.columns() && dot(s, s) > least; ++count) {
    const std::span<double> a = weights.column(count);
    const std::span<double> v = basis.column(count);
    addScaled(a, 1, s);
    normalize(a);
    addScaled(v, 1, transposedTimes(u, times(u, a)));
    for (int j = 0; j < count; ++j) addScaled(v, -dot(v, basis.column(j)), basis.column(j));
    normalize(v);
    for (int j = 0; j <= count; ++j) addScaled(s, -dot(s, basis.column(j)), basis.column(j));
  }
  return weights.firstColumns(count);
}

Matrix plainWeights(std::span<const double> scales) {
  const auto size = static_cast<int>(scales.size());
  Matrix weights(size, size);
  int count = 0;
  for (int j = 0; j < size; ++j) {
    if (scales[j] > 0) weights(j, count++) = 1;
  }
  return weights.firstColumns(count);
}

}  // namespace

Components::Components(const Matrix& attributes, std::span<const double> response,
                       Reduction reduction) {
  for (int j = 0; j < attributes.columns(); ++j) {
    const Summary summary = summarize(attributes.column(j));
    means_.push_back(summary.mean);
    scales_.push_back(summary.max > summary.min ? 1 / std::sqrt(summary.variance) : 0);
    if (scales_.back() > 0) ++totalVariance_;
  }
  const Matrix u = standardised(attributes);
  weights_ = reduction == Reduction::pls   ? simplsWeights(u, response)
             : reduction == Reduction::pca ? principalWeights(u)
                                           : plainWeights(scales_);
  for (int k = 0; k < count(); ++k) {
    // An eigenvector's sign is arbitrary, so each component is made to rise with the response.
    const std::vector<double> component = times(u, weights_.column(k));
    if (reduction == Reduction::pca && dot(component, response) < 0) scale(weights_.column(k), -1);
    variances_.push_back(summarize(component).variance);
  }
}

Matrix Components::standardised(Matrix attributes) const {
  for (int j = 0; j < attributes.columns(); ++j) {
    for (double& value : attributes.column(j)) value = (value - means_[j]) * scales_[j];
  }
  return attributes;
}

Matrix Components::project(const Matrix& attributes, int count) const {
  Matrix components = times(standardised(attributes), weights_.firstColumns(count));
  for (int k = 0; k < count; ++k) scale(components.column(k), 1 / std::sqrt(variances_[k]));
  return components;
}

}  // namespace geoloom
