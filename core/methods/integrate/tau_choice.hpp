#pragma once

#include <optional>

#include "integration/merging/tau_calibration.hpp"
#include "methods/integrate/class_maps.hpp"

namespace geoloom {

// How "merge-probabilities" comes by its weights.

/// The estimator that "tauFrom" asks for, or none if the weights are typed or the rule has none.
/// Settles "auto" in the settings, and refuses an estimator that lacks the points for it.
std::optional<TauEstimator> chooseTauEstimator(const Arguments& arguments,
                                               const TauCalibration& calibration,
                                               CalibrationPoints kind, Result& result);

/// A weight that is not typed is 1, as all are under another rule than the tau model.
TauWeights typedTauWeights(const Arguments& arguments, const Evidence& evidence);

}  // namespace geoloom
