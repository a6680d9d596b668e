#pragma once

#include <span>
#include <vector>

#include "base/matrix.hpp"

namespace geoloom {

enum class Reduction { pls, pca, none };

/// A linear map from attributes to a few uncorrelated components, learned from samples. Attributes
/// are standardised first, and each component has a variance of 1 in the samples.
class Components {
 public:
  /// One row of `attributes` for each sample. Partial least squares, by de Jong's SIMPLS, also
  /// looks at `response`. With no reduction, the components are the attributes that vary.
  Components(const Matrix& attributes, std::span<const double> response, Reduction reduction);

  /// As many as the attributes allow, the most useful first.
  int count() const { return weights_.columns(); }

  /// One column for each component: a unit vector of weights on the standardised attributes.
  const Matrix& weights() const { return weights_; }

  /// The share of the attributes' variance that lies along a component's weights.
  double explainedShare(int component) const { return variances_[component] / totalVariance_; }

  /// The first `count` components of each row.
  Matrix project(const Matrix& attributes, int count) const;

 private:
  Matrix standardised(Matrix attributes) const;

  std::vector<double> means_;
  std::vector<double> scales_;  ///< 0 for an attribute that is constant.
  Matrix weights_;
  std::vector<double> variances_;
  double totalVariance_ = 0;
};

}  // namespace geoloom
