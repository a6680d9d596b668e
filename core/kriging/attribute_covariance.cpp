#include "kriging/attribute_covariance.hpp"

#include <algorithm>
#include <cmath>

#include "base/minimize.hpp"
#include "kriging/cholesky.hpp"
#include "kriging/kriging.hpp"

namespace geoloom {
namespace {

/// Components have a variance of 1. Beyond these, a range acts as a nugget or as a trend.
constexpr double shortestRange = 0.05;
constexpr double longestRange = 100;

double correlationAt(AttributeCorrelation type, double d2) {
  if (type == AttributeCorrelation::exponential) return std::exp(-3 * std::sqrt(d2));
  if (type == AttributeCorrelation::spherical)
    return d2 < 1 ? 1 - std::sqrt(d2) * (1.5 - 0.5 * d2) : 0;
  return d2 < 20 ? std::exp(-3 * d2) : 0;
}

/// Fills `result` for as many of the first targets as it has room for.
void correlate(const AttributeCovariance& covariance, const Matrix& targets, const Matrix& samples,
               int sample, std::span<double> result) {
  const bool summed = covariance.type == AttributeCorrelation::gaussianSum;
  for (int k = 0; k < samples.columns(); ++k) {
    const double* values = targets.column(k).data();
    const double inverse = 1 / covariance.ranges[k];
    for (size_t i = 0; i < result.size(); ++i) {
      const double h = (values[i] - samples(sample, k)) * inverse;
      result[i] += summed ? correlationAt(covariance.type, h * h) / samples.columns() : h * h;
    }
  }
  for (double& value : result)
    value = (1 - covariance.nuggetShare) * (summed ? value : correlationAt(covariance.type, value));
}

}  // namespace

Matrix AttributeCovariance::correlations(const Matrix& targets, const Matrix& samples) const {
  Matrix result(targets.rows(), samples.rows());
  for (int j = 0; j < samples.rows(); ++j) correlate(*this, targets, samples, j, result.column(j));
  return result;
}

Matrix AttributeCovariance::among(const Matrix& samples) const {
  Matrix result(samples.rows(), samples.rows());
  for (int j = 0; j < samples.rows(); ++j) {
    correlate(*this, samples, samples, j, result.column(j).first(j));
    for (int i = 0; i < j; ++i) result(j, i) = result(i, j);
    result(j, j) = 1;
  }
  return result;
}

Likelihood likelihood(const AttributeCovariance& covariance, const Matrix& samples,
                      const Matrix& trend, std::span<const double> values) {
  const Matrix q = covariance.among(samples);
  const Cholesky factor(q.rows(), [&](int i, int j) { return q(i, j); }, leastKrigingPivot);
  // Whitening turns generalized least squares into the ordinary kind.
  std::vector<double> residuals(values.begin(), values.end());
  factor.whiten(residuals);
  if (trend.columns() > 0) {
    Matrix terms = trend;
    for (int j = 0; j < terms.columns(); ++j) factor.whiten(terms.column(j));
    addScaled(residuals, -1, times(terms, leastSquares(terms, residuals)));
  }
  const double sum = std::max(dot(residuals, residuals), 1e-20);
  return {q.rows() * std::log(sum) + factor.logDeterminant(), sum / q.rows()};
}

AttributeCovariance fitLikelihood(AttributeCorrelation type, std::optional<double> nuggetShare,
                                  const Matrix& samples, const Matrix& trend,
                                  std::span<const double> values, const Context& context) {
  // The variables are ln θ and logit g.
  const auto modelAt = [&](std::span<const double> variables) {
    AttributeCovariance model{type};
    for (const double variable : variables.first(samples.columns()))
      model.ranges.push_back(std::clamp(std::exp(variable), shortestRange, longestRange));
    model.nuggetShare = nuggetShare.value_or(std::max(1e-6, 1 / (1 + std::exp(-variables.back()))));
    return model;
  };
  std::vector<std::vector<double>> starts;
  for (const double range : {1.0, 4.0}) {
    starts.emplace_back(samples.columns(), std::log(range));
    if (!nuggetShare) starts.back().push_back(-1);
  }
  double left = 1;
  const auto deviance = [&](std::span<const double> variables) {
    const double share = left / (60.0 * variables.size());
    left -= share;
    context.advance(share);
    return likelihood(modelAt(variables), samples, trend, values).deviance;
  };
  AttributeCovariance model = modelAt(minimize(deviance, starts, 1e-2).point);
  context.advance(left);
  model.variance = likelihood(model, samples, trend, values).variance;
  return model;
}

}  // namespace geoloom
