#include "integration/merging/tau_calibration.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace geoloom {
namespace {

/// More would hardly change the weights.
constexpr size_t mostCalibrationPoints = 5000;
constexpr int calibrationFolds = 5;

bool isKnownThroughout(const Evidence& evidence, int cell) {
  for (const Matrix& variables : evidence.variables) {
    for (int j = 0; j < variables.rows(); ++j) {
      if (std::isnan(variables(j, cell))) return false;
    }
  }
  return std::all_of(evidence.sources.begin(), evidence.sources.end(),
                     [&](const Probabilities& source) { return source.knows(cell); });
}

bool anySourceGives(const Evidence& evidence, int cell, int code, float probability) {
  return std::any_of(
      evidence.sources.begin(), evidence.sources.end(),
      [&](const Probabilities& source) { return source.at(code, cell) == probability; });
}

}  // namespace

Merged TauWeights::merge(const Evidence& evidence, const Context& context) const {
  return local ? local->mergeLocally(evidence, taus, context) : tauMerge(evidence, taus, context);
}

std::vector<float> TauWeights::localTaus(const Evidence& evidence, int code) const {
  return local ? local->localTaus(evidence, code, -1, 3) : std::vector<float>{};
}

TauCalibration::TauCalibration(const Evidence& evidence, const Geometry& grid,
                               const std::vector<int>& cells, const std::vector<int>& labels,
                               CalibrationPoints kind, Random random)
    : evidence_(evidence), grid_(grid), random_(random) {
  for (int i = 0; i < cells.size(); ++i) {
    const bool wasSeen =
        kind == CalibrationPoints::hardData && anySourceGives(evidence, cells[i], labels[i], 1);
    if (!wasSeen && isKnownThroughout(evidence, cells[i])) usable_.push_back(i);
  }
  if (usable_.size() > mostCalibrationPoints) {
    random_.child(0).shuffle(usable_);
    usable_.resize(mostCalibrationPoints);
  }
  cells_ = picked(cells, usable_);
  labels_ = picked(labels, usable_);
}

bool TauCalibration::hasEnoughPoints() const {
  return usablePoints() >= leastPoints &&
         std::adjacent_find(labels_.begin(), labels_.end(), std::not_equal_to()) != labels_.end();
}

TauWeights TauCalibration::estimate(TauEstimator estimator, const Context& context) const {
  return estimateFrom(allPoints(), estimator, context);
}

void TauCalibration::crossValidate(TauEstimator estimator, Probabilities& forecast,
                                   const Context& context) const {
  for (const auto& [kept, heldOut] : splitsOf(allPoints())) {
    const TauWeights weights = estimateFrom(kept, estimator, context);
    const Merged merged = weights.merge(evidence_.select(picked(cells_, heldOut)), context);
    forecast.setPlaces(picked(usable_, heldOut), merged.probabilities);
  }
}

std::vector<int> TauCalibration::allPoints() const {
  std::vector<int> all(usablePoints());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<Split> TauCalibration::splitsOf(std::span<const int> subset) const {
  std::vector<Point> positions;
  for (const int i : subset) positions.push_back(grid_.centre(cellAt(grid_.size, cells_[i])));
  return crossValidationSplits(picked(labels_, subset), wellNumbers(positions), calibrationFolds,
                               random_.child(1));
}

TauWeights TauCalibration::estimateFrom(std::span<const int> subset, TauEstimator estimator,
                                        const Context& context) const {
  const Evidence known = evidence_.select(picked(cells_, subset));
  const std::vector<int> labels = picked(labels_, subset);
  if (estimator == TauEstimator::fitted)
    return {tausOf(fittedTaus(known, labels, splitsOf(subset), context), known.classes())};
  TauWeights weights;
  if (estimator == TauEstimator::correlation) {
    weights.taus = tausOf(correlationTaus(known, labels), known.classes());
  } else {
    const SourceMixture mixture(known, labels);
    weights.taus = mixture.meanTaus(random_.child(2));
    if (estimator == TauEstimator::mixtureLocal) weights.local = mixture;
  }
  context.advance(1);
  return weights;
}

size_t countRuledOut(const Evidence& evidence, std::span<const int> cells,
                     std::span<const int> labels) {
  size_t count = 0;
  for (size_t i = 0; i < cells.size(); ++i)
    count += anySourceGives(evidence, cells[i], labels[i], 0) ? 1 : 0;
  return count;
}

}  // namespace geoloom
