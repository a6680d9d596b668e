#pragma once

#include <span>
#include <vector>

namespace geoloom {

/// Φ(z): the probability that a standard normal value lies below z.
double normalProbability(double z);

/// The standard normal value below which lies the probability p, for 0 < p < 1.
double normalQuantile(double p);

/// The rank-preserving map between a sample and the standard normal distribution. The i-th lowest
/// of n values has the score of probability (i + 1/2) / n, and the map is linear in between.
class NormalScores {
 public:
  /// With weights, a value's probability is the weight below it and half of its own. Refuses a
  /// sample with fewer than two different values.
  explicit NormalScores(std::span<const double> values, std::span<const double> weights = {});

  /// Equal values share the score of their middle rank.
  double score(double value) const;

  /// The back-transform. It never leaves the sample's range.
  double value(double score) const noexcept;

 private:
  std::vector<double> values_;
  std::vector<double> scores_;
  std::vector<double> sharedScores_;  ///< As `score` gives them.
};

}  // namespace geoloom
