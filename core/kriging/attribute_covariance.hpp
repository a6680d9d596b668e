#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/matrix.hpp"

namespace geoloom {

/// With d² = Σ (hⱼ / θⱼ)² over the components:
enum class AttributeCorrelation {
  gaussian,     ///< exp(-3d²)
  exponential,  ///< exp(-3d)
  spherical,    ///< Valid for no more than three components.
  gaussianSum,  ///< The mean of exp(-3 (hⱼ / θⱼ)²). Singular without a nugget.
};

/// A covariance between places by how alike their attributes are: σ² (g [same] + (1 - g) ρ(h)).
struct AttributeCovariance {
  AttributeCorrelation type = AttributeCorrelation::gaussian;
  std::vector<double> ranges;  ///< θ
  double nuggetShare = 0;      ///< g
  double variance = 1;         ///< σ²

  /// (1 - g) ρ between each row of `targets` and each row of `samples`.
  Matrix correlations(const Matrix& targets, const Matrix& samples) const;

  /// Q. The nugget is on its diagonal only, so samples with equal attributes stay solvable.
  Matrix among(const Matrix& samples) const;
};

struct Likelihood {
  double deviance =
      0;  ///< n ln R + ln |Q|, where R = rᵀ Q⁻¹ r for the residuals of the best trend.
  double variance = 0;  ///< R / n
};

/// `trend` has a row of terms for each sample, or no columns.
Likelihood likelihood(const AttributeCovariance& covariance, const Matrix& samples,
                      const Matrix& trend, std::span<const double> values);

/// The ranges, variance and, unless it is given, nugget share of greatest likelihood.
AttributeCovariance fitLikelihood(AttributeCorrelation type, std::optional<double> nuggetShare,
                                  const Matrix& samples, const Matrix& trend,
                                  std::span<const double> values, const Context& context = {});

}  // namespace geoloom
