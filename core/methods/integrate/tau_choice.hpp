#pragma once

#include "integration/redundancy.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/integrate/keys.hpp"

namespace geoloom {

// How "merge-probabilities" comes by its weights.

/// A rule of merging, with its weights.
class Weighing {
 public:
  Merged merge(const Evidence& evidence, const Context& context) const;
  /// Local weights have their mean here.
  const Matrix& taus() const { return taus_; }
  /// Empty unless they differ from place to place.
  std::vector<float> localTaus(const Evidence& evidence, int code) const;

 private:
  friend class Calibration;

  bool isProduct_ = false;
  Matrix taus_;
  std::optional<SourceMixture> local_;
};

/// The points at which the sources are compared with the truth: the held-out wells or, without any,
/// those hard data of which no source is certain.
class Calibration {
 public:
  /// Settles "tauFrom" in the settings, and refuses one that lacks the points for it.
  Calibration(const Evidence& evidence, const Geometry& grid, const LabelledCells& heldOut,
              const LabelledCells& hard, const Arguments& arguments, Result& result);

  Weighing weighing(const Context& context) const;
  /// At the held-out wells. Weights that were learned there are cross-validated.
  Probabilities heldOutForecast(const Weighing& whole, const Context& context) const;

 private:
  void choosePoints(const LabelledCells& points, bool mayBeCertain);
  TauSource chooseSource(Result& result) const;
  std::vector<double> typedTaus() const;
  std::vector<Split> splitsOf(std::span<const int> points) const;
  /// From some of the points.
  Weighing learned(std::span<const int> points, const Context& context) const;

  const Evidence& evidence_;
  Geometry grid_;
  const LabelledCells& heldOut_;
  const Arguments& arguments_;
  Random random_;
  std::vector<int> numbers_;  ///< Of the points that serve, in their own set.
  std::vector<int> cells_;
  std::vector<int> labels_;
  TauSource source_ = TauSource::typed;
};

}  // namespace geoloom
