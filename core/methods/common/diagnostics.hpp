#pragma once

#include <functional>
#include <optional>

#include "catalog/arguments.hpp"
#include "engine/runtime.hpp"
#include "model/covariance.hpp"

namespace geoloom {

/// What the realizations of a method should reproduce.
struct ReferenceStatistics {
  /// The histogram is this sample's or, without one, the model's normal distribution.
  std::vector<double> sample;
  std::vector<double> weights;
  bool staysInSample = true;  ///< Realizations never leave the sample's range.
  double mean = 0;

  /// The variogram is the model's, else the image's, cell for cell, else unknown.
  std::optional<CovarianceModel> model;
  const Grid* image = nullptr;
  /// Gives the variable that the model describes. Of classes, that is the second one's indicator.
  std::function<double(double)> transform;
  double reach = 0.5;  ///< The longest lag, as a share of the grid.
};

/// If "diagnostics" is set, adds the tables "histograms", "variograms" and "moments" for the main
/// output. Each has rows for each realization, so those of a split ensemble can be joined.
void addDiagnostics(const Arguments& arguments, const Context& context, Result& result,
                    const std::function<ReferenceStatistics()>& describe);

}  // namespace geoloom
