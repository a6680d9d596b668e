#include "integration/ensemble_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "integration/merging/merging.hpp"
#include "stats/ensemble.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

/// Members are forward-modelled only until they have given this many patterns.
constexpr size_t enoughPatterns = 1 << 19;

/// observed ≈ offset + gain · synthetic
struct Rescaling {
  float gain = 1;
  float offset = 0;
};

/// Matches the mean and the variance, but only if the units plainly differ: the standard deviations
/// by a factor of 2, or the means by a standard deviation. Less may be a true difference in facies.
Rescaling rescalingBetween(const Summary& synthetic, const Summary& observed) {
  const double ratio = std::sqrt(observed.variance / synthetic.variance);
  const bool isAlike =
      ratio > 0.5 && ratio < 2 && std::pow(synthetic.mean - observed.mean, 2) < synthetic.variance;
  if (isAlike || !(ratio > 0 && std::isfinite(ratio))) return {};
  return {static_cast<float>(ratio), static_cast<float>(observed.mean - ratio * synthetic.mean)};
}

/// Gives synthetic seismic the units and the gaps of the observed, so that patterns can match.
void imitateSurvey(std::span<float> synthetic, std::span<const float> observed,
                   Rescaling rescaling) {
  for (size_t i = 0; i < synthetic.size(); ++i)
    synthetic[i] =
        std::isnan(observed[i]) ? missing : rescaling.offset + rescaling.gain * synthetic[i];
}

/// The share of each class in each cell, among the members that are known there.
Probabilities ensembleShares(std::span<const float> members, size_t cells,
                             std::span<const float> classes) {
  Probabilities shares;
  shares.classes = static_cast<int>(classes.size());
  shares.places = cells;
  shares.values = classProbabilities(members, cells, classes);
  PerClass weights{};
  for (size_t cell = 0; cell < cells; ++cell) {
    for (int k = 0; k < shares.classes; ++k) weights[k] = shares.at(k, cell);
    shares.setShares(cell, weights);
  }
  return shares;
}

/// By chance alone, a share of N members scatters about the proportion p with σ² = p (1 - p) / N.
/// So a departure d from p is multiplied by 1 - (2σ / d)², and one within 2σ is dropped. This also
/// keeps a finite ensemble from being certain.
void shrinkTowardsProportions(Probabilities& shares, std::span<const double> proportions,
                              double members) {
  for (int k = 0; k < shares.classes; ++k) {
    const double scatter = 4 * proportions[k] * (1 - proportions[k]) / members;  // (2σ)²
    for (size_t cell = 0; cell < shares.places; ++cell) {
      const double departure = shares.at(k, cell) - proportions[k];
      const double kept = departure * departure > scatter ? departure - scatter / departure : 0;
      shares.at(k, cell) = static_cast<float>(proportions[k] + kept);
    }
  }
}

}  // namespace

EnsembleSearch::EnsembleSearch(const Grid& seismic, std::span<const float> members,
                               std::vector<float> classes, int clusters, Int3 window)
    : seismic_(seismic),
      members_(members),
      classes_(std::move(classes)),
      clusters_(seismic.values, clusters),
      clusterOfCells_(clusters_.of(seismic.values)),
      patterns_(seismic.geometry.size, clusterOfCells_, window),
      fromWells_(ensembleShares(members, seismic.values.size(), classes_)),
      proportions_(fromWells_.means()) {}

Probabilities EnsembleSearch::averageByPattern() const {
  PatternTally tally(patterns_, std::vector<double>(classes_.size()));
  tally.addShares(fromWells_);
  return tally.probabilities();
}

SeismicProbabilities EnsembleSearch::fromSeismic(const SeismicModel& model, Random noise,
                                                 const Context& context) const {
  const size_t cells = fromWells_.places;
  const size_t count = std::min(members_.size(), enoughPatterns + cells - 1) / cells;
  // A pattern that no member shows is left with the proportions.
  PatternTally tally(patterns_, proportions_);
  Rescaling rescaling;
  for (size_t k = 0; k < count; ++k) {
    const std::span<const float> member = members_.subspan(k * cells, cells);
    std::vector<float> synthetic = model.record(member, noise.child(static_cast<int64_t>(k)));
    if (k == 0) rescaling = rescalingBetween(summarize(synthetic), summarize(seismic_.values));
    imitateSurvey(synthetic, seismic_.values, rescaling);
    tally.addRealization(member, classes_, clusters_.of(synthetic));
    context.advance(1.0 / static_cast<double>(count));
  }
  return {tally.probabilities(), rescaling.gain != 1};
}

Probabilities EnsembleSearch::mergeWithWells(const Probabilities& seismic,
                                             const Context& context) const {
  Evidence evidence{{fromWells_, seismic}, Prior(proportions_)};
  shrinkTowardsProportions(
      evidence.sources[0], proportions_,
      static_cast<double>(members_.size()) / static_cast<double>(fromWells_.places));
  constexpr double permanenceOfRatios[] = {1, 1};
  return tauMerge(evidence, tausOf(permanenceOfRatios, fromWells_.classes), context).probabilities;
}

double logLikelihoodRatio(const Probabilities& probabilities, std::span<const double> proportions,
                          std::span<const int> cells, std::span<const int> labels) {
  double sum = 0;
  for (size_t i = 0; i < cells.size(); ++i)
    sum += std::log(probabilities.at(labels[i], cells[i]) / proportions[labels[i]]);
  return sum;
}

}  // namespace geoloom
