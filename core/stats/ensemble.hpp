#pragma once

#include <span>
#include <vector>

namespace geoloom {

// Each function takes realizations of `cells` values, one after another, and works cell by cell.

struct Moments {
  std::vector<float> mean;
  std::vector<float> variance;  ///< Divided by the number of realizations, as numpy.var is.
};

Moments ensembleMoments(std::span<const float> realizations, size_t cells);

/// One map for each probability, interpolated between the sorted values as numpy.quantile does.
std::vector<float> ensembleQuantiles(std::span<const float> realizations, size_t cells,
                                     std::span<const double> probabilities);

/// The share of the realizations that are above a value.
std::vector<float> exceedance(std::span<const float> realizations, size_t cells, double threshold);

/// One map for each class: the share of the realizations in which a cell has it.
std::vector<float> classProbabilities(std::span<const float> realizations, size_t cells,
                                      std::span<const float> classes);

}  // namespace geoloom
