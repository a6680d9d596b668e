#pragma once

#include "integration/merging/merging.hpp"
#include "integration/normal.hpp"

namespace geoloom {

// How much each source repeats those before it. `evidence` is that at places whose class is known,
// with a label for each, and every source and variable must be known there.

/// Krishnan's τ = 1 - ρ², where ρ is the correlation within classes of a source's variables with
/// those of all sources before it.
std::vector<double> correlationTaus(const Evidence& evidence, const std::vector<int>& labels);

/// A normal distribution of all the sources' variables in each class. It gives τ = n / d, where
/// n = ln[P(C | not A, B) / P(C | A, B)] and d = ln[P(C | not A) / P(C | A)].
class SourceMixture {
 public:
  SourceMixture(const Evidence& evidence, const std::vector<int>& labels);

  /// Σ n d / Σ d² over draws from the mixture. The plain mean of n / d does not exist, since d
  /// passes through 0.
  Matrix meanTaus(Random random) const;

  /// logit P = logit P(A | B) - Σ n at each place, which is the tau model without its division.
  /// Where a variable is unknown, the weights `otherwise` serve.
  Merged mergeLocally(const Evidence& evidence, const Matrix& otherwise,
                      const Context& context = {}) const;

  /// The second source's n / d for one class, which is kept between `low` and `high`.
  std::vector<float> localTaus(const Evidence& evidence, int code, double low, double high) const;

 private:
  /// n of each class, for a source after the first.
  PerClass givenEarlier(std::span<const double> x, int source) const;
  /// And d.
  PerClass alone(std::span<const double> x, int source) const;
  /// ln[f(not A) / f(A)] of each class, from the log density in each.
  PerClass logRatios(PerClass logDensities) const;

  int classes_;
  std::vector<int> starts_;  ///< Of each source's variables, and their end.
  PerClass prior_;
  PerClass logPriors_{};
  PerClass logRests_{};  ///< ln(1 - prior)
  std::vector<Normal> joint_;
  std::vector<std::vector<Normal>> marginals_;  ///< By source, and then by class.
};

/// The weights of least log loss. They are drawn towards 1, by as much as gives the least log loss
/// in a cross-validation over these splits.
std::vector<double> fittedTaus(const Evidence& evidence, const std::vector<int>& labels,
                               std::span<const Split> splits, const Context& context = {});

}  // namespace geoloom
