#pragma once

#include <vector>

namespace geoloom {

/// The standard normal value below which lies the probability p, for 0 < p < 1.
double normalQuantile(double p);

/// The rank-preserving map between a sample and the standard normal distribution. The i-th lowest
/// of n values has the score of probability (i + 1/2) / n, and the map is linear in between.
class NormalScores {
 public:
  /// Refuses a sample with fewer than two different values.
  explicit NormalScores(std::vector<double> values);

  /// Equal values share the score of their middle rank.
  double score(double value) const;

  /// The back-transform. It never leaves the sample's range.
  double value(double score) const noexcept;

 private:
  std::vector<double> values_;
  std::vector<double> scores_;
};

}  // namespace geoloom
