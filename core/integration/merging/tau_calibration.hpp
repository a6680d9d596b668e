#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "integration/merging/merging.hpp"
#include "integration/merging/redundancy.hpp"
#include "integration/samples.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// The ways of redundancy.hpp to learn τ from points of known class.
enum class TauEstimator { correlation, mixtureMean, mixtureLocal, fitted };

/// The weights τ of the tau model.
struct TauWeights {
  /// A row for each source, and a column for each class. Local weights have their mean here.
  Matrix taus;
  /// Set if the weights differ from place to place.
  std::optional<SourceMixture> local;

  Merged merge(const Evidence& evidence, const Context& context = {}) const;
  /// The second source's weight for one class at each place, kept between -1 and 3 since it is a
  /// ratio whose divisor passes through 0. Empty unless the weights are local.
  std::vector<float> localTaus(const Evidence& evidence, int code) const;
};

/// Whether the sources may have been conditioned to some points.
enum class CalibrationPoints { heldOut, hardData };

/// Learns τ by comparing the sources with the true class at some points.
///
/// It passes over a point where any source or variable is unknown, and a hard datum of which a
/// source is certain: that source has seen the datum, and cannot be judged there.
class TauCalibration {
 public:
  static constexpr size_t leastPoints = 10;

  /// Each point has a cell of the grid and a class. The evidence must outlive the calibration.
  TauCalibration(const Evidence& evidence, const Geometry& grid, const std::vector<int>& cells,
                 const std::vector<int>& labels, CalibrationPoints kind, Random random);

  size_t usablePoints() const { return cells_.size(); }
  /// At least `leastPoints`, and of two classes or more. The functions below require it.
  bool hasEnoughPoints() const;

  TauWeights estimate(TauEstimator estimator, const Context& context = {}) const;

  /// `forecast` has a place for each point that was given. Each usable point gets the merge by
  /// weights that were learned without its well, so that a score of them is not flattered.
  void crossValidate(TauEstimator estimator, Probabilities& forecast,
                     const Context& context = {}) const;

 private:
  // A subset holds indices into the usable points.
  std::vector<int> allPoints() const;
  std::vector<Split> splitsOf(std::span<const int> subset) const;
  TauWeights estimateFrom(std::span<const int> subset, TauEstimator estimator,
                          const Context& context) const;

  const Evidence& evidence_;
  Geometry grid_;
  Random random_;
  std::vector<int> usable_;  ///< Their indices among the points that were given.
  std::vector<int> cells_;
  std::vector<int> labels_;
};

/// At how many points some source gives the true class a probability of 0. Unless the evidence has
/// some doubt, no weight can put that right.
size_t countRuledOut(const Evidence& evidence, std::span<const int> cells,
                     std::span<const int> labels);

}  // namespace geoloom
