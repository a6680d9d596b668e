#pragma once

#include <functional>

#include "catalog/covariance_parameters.hpp"
#include "engine/runtime.hpp"
#include "stats/summary.hpp"
#include "stats/variogram/variogram.hpp"

namespace geoloom {

/// Fewer data say too little about a variogram to fit one unasked.
constexpr size_t leastForFit = 20;

/// The parameters of the covariance, and of its fit.
std::vector<Parameter> modelParameters();

/// The model before any fit: what the user gave, and for the rest what suits the grid and a
/// variable of this summary. Its values are added to `settings`.
CovarianceModel startingModel(const Arguments& arguments, const Geometry& geometry,
                              const Summary& variable, Values& settings);

/// A model is fitted if there are enough data that vary, and "range" is not given.
bool wantsFit(const Arguments& arguments, const Summary& variable);

struct FitSource {
  Fingerprint key;  ///< Of whatever the pairs depend on, beside the arguments.
  std::function<Pairs()> pairs;
  std::optional<Lags> lags;
  std::optional<double>
      sill;  ///< What the variable's sill is by construction, as for normal scores.

  /// Points whose values have no such sill. If they are skewed, their normal scores stand in.
  std::function<std::vector<Datum>()> points;
};

/// Fits all that the user did not give, and records it in the result's settings, rounded so that
/// giving those settings repeats the run.
CovarianceModel fitModel(const Arguments& arguments, const CovarianceModel& start,
                         const FitSource& source, const Runtime& runtime, Result& result);

/// The table "variogram": experimental and model values in all directions together, where azimuth
/// and dip are NaN, and then along the model's axes or the given azimuths.
Table variogramTable(const Pairs& pairs, const Lags& lags, const CovarianceModel& model,
                     std::vector<double> azimuths, double tolerance, const Context& context);

}  // namespace geoloom
