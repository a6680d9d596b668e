#include "methods/integrate/tau_choice.hpp"

#include "base/error.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/keys.hpp"

namespace geoloom {
namespace {

bool hasTypedTau(const Arguments& arguments) {
  return arguments.has(param::tau) || arguments.has(param::primaryTau) ||
         arguments.has(param::furtherTaus);
}

std::optional<TauEstimator> estimatorOf(TauSource source) {
  switch (source) {
    case TauSource::correlation: return TauEstimator::correlation;
    case TauSource::mixtureMean: return TauEstimator::mixtureMean;
    case TauSource::mixtureLocal: return TauEstimator::mixtureLocal;
    case TauSource::fitted: return TauEstimator::fitted;
    default: return std::nullopt;
  }
}

void requireEnoughPoints(const TauCalibration& calibration, const Arguments& arguments) {
  if (calibration.hasEnoughPoints()) return;
  const size_t count = calibration.usablePoints();
  refuse(R"("tauFrom" is )", arguments.choiceId(param::tauFrom), ", which needs ",
         TauCalibration::leastPoints,
         " points of at least two classes that no source has seen. There ",
         count == 1 ? "is " : "are ", count,
         count >= TauCalibration::leastPoints ? ", all of one class" : "",
         R"(. Give held-out wells as "validation", or type the weights.)");
}

Numbers typedTaus(const Arguments& arguments, size_t count) {
  Numbers taus(count, 1.0);
  if (arguments.choice(param::rule) != MergeRule::tauModel) return taus;
  taus = {arguments.numberOr(param::primaryTau, 1), arguments.numberOr(param::tau, 1)};
  if (arguments.has(param::furtherTaus)) {
    const Numbers& further = arguments.list(param::furtherTaus);
    if (further.size() + 2 != count)
      refuse(R"("furtherTaus" has )", counted(further.size(), "number"), R"(, but "further" has )",
             counted(count - 2, "source"), ". Give one for each.");
    taus.insert(taus.end(), further.begin(), further.end());
  }
  taus.resize(count, 1);
  return taus;
}

}  // namespace

std::optional<TauEstimator> chooseTauEstimator(const Arguments& arguments,
                                               const TauCalibration& calibration,
                                               CalibrationPoints kind, Result& result) {
  const TauSource asked = arguments.choice(param::tauFrom);
  if (arguments.choice(param::rule) != MergeRule::tauModel || asked == TauSource::typed)
    return std::nullopt;
  if (asked == TauSource::automatic) {
    const bool fits = calibration.hasEnoughPoints() && kind == CalibrationPoints::heldOut &&
                      !hasTypedTau(arguments);
    const TauSource settled = fits ? TauSource::fitted : TauSource::typed;
    result.settings.set(param::tauFrom, settled);
    return estimatorOf(settled);
  }
  requireEnoughPoints(calibration, arguments);
  if (hasTypedTau(arguments))
    result.warnings.push_back(concat(R"(Typed weights have no effect while "tauFrom" is )",
                                     arguments.choiceId(param::tauFrom), "."));
  return estimatorOf(asked);
}

TauWeights typedTauWeights(const Arguments& arguments, const Evidence& evidence) {
  return {tausOf(typedTaus(arguments, evidence.sources.size()), evidence.classes())};
}

}  // namespace geoloom
