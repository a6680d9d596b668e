#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "integration/k_means.hpp"
#include "integration/probabilities.hpp"
#include "integration/seismic.hpp"
#include "integration/seismic_patterns.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// P(class | seismic pattern) in each cell, which takes no account of where the wells are.
struct SeismicProbabilities {
  Probabilities probabilities;
  /// Whether the synthetic seismic had to be scaled to the mean and variance of the observed.
  bool wasRescaled = false;
};

/// Conditions an ensemble of realizations, which honour only the wells, to a seismic attribute.
///
/// The seismic is cut into a few clusters, and a cell's pattern is the clusters in a window round
/// it. The search counts how often each class goes with each pattern in the ensemble.
class EnsembleSearch {
 public:
  /// `members` are realizations on the seismic's grid, one after another, and `classes` their
  /// values in rising order. The seismic and the members must outlive the search.
  EnsembleSearch(const Grid& seismic, std::span<const float> members, std::vector<float> classes,
                 int clusters, Int3 window);

  /// P(class | wells): the share of the members that have each class in a cell.
  const Probabilities& fromWells() const { return fromWells_; }
  /// P(class): the mean of those over the grid.
  const std::vector<double>& proportions() const { return proportions_; }

  int clusterCount() const { return clusters_.count(); }
  const std::vector<uint8_t>& clusterOfCells() const { return clusterOfCells_; }
  int patternCount() const { return patterns_.count(); }

  /// Elahi Naraghi's variant: the mean of P(class | wells) over all cells that share a pattern.
  Probabilities averageByPattern() const;

  /// The forward variant: learns what each pattern means from the members' own synthetic seismic.
  SeismicProbabilities fromSeismic(const SeismicModel& model, Random noise,
                                   const Context& context = {}) const;

  /// P(class | wells, seismic), by the permanence of ratios.
  Probabilities mergeWithWells(const Probabilities& seismic, const Context& context = {}) const;

 private:
  const Grid& seismic_;
  std::span<const float> members_;
  std::vector<float> classes_;
  Clusters clusters_;
  std::vector<uint8_t> clusterOfCells_;
  SeismicPatterns patterns_;
  Probabilities fromWells_;
  std::vector<double> proportions_;
};

/// Σ ln(P(true class) / its proportion) over cells whose class is known. Below 0, the probabilities
/// predict those cells worse than the proportions alone do.
double logLikelihoodRatio(const Probabilities& probabilities, std::span<const double> proportions,
                          std::span<const int> cells, std::span<const int> labels);

}  // namespace geoloom
