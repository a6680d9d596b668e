#include "methods/integrate/tau_choice.hpp"

#include <numeric>

#include "base/error.hpp"
#include "methods/common/keys.hpp"
#include "methods/integrate/keys.hpp"

namespace geoloom {
namespace {

constexpr size_t leastToCalibrate = 10;
/// More would hardly change the weights.
constexpr size_t mostToCalibrate = 5000;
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

bool hasTypedTau(const Arguments& arguments) {
  return arguments.has(param::tau) || arguments.has(param::primaryTau) ||
         arguments.has(param::furtherTaus);
}

}  // namespace

Merged Weighing::merge(const Evidence& evidence, const Context& context) const {
  if (isProduct_) return fullIndependence(evidence, context);
  return local_ ? local_->mergeLocally(evidence, taus_, context)
                : tauMerge(evidence, taus_, context);
}

std::vector<float> Weighing::localTaus(const Evidence& evidence, int code) const {
  return local_ ? local_->localTaus(evidence, code, -1, 3) : std::vector<float>{};
}

Calibration::Calibration(const Evidence& evidence, const Geometry& grid,
                         const LabelledCells& heldOut, const LabelledCells& hard,
                         const Arguments& arguments, Result& result)
    : evidence_(evidence),
      grid_(grid),
      heldOut_(heldOut),
      arguments_(arguments),
      random_(arguments.seed()) {
  choosePoints(heldOut.cells.empty() ? hard : heldOut, !heldOut.cells.empty());
  if (arguments.choice(param::rule) == MergeRule::tauModel) source_ = chooseSource(result);
  size_t refuted = 0;
  for (size_t i = 0; i < heldOut.cells.size() && evidence.doubt == 0; ++i)
    refuted += anySourceGives(evidence, heldOut.cells[i], heldOut.labels[i], 0) ? 1 : 0;
  if (refuted > 0)
    result.warnings.push_back(concat("At ", counted(refuted, "held-out point"),
                                     R"( a source rules out the true class. Raise "doubt".)"));
}

void Calibration::choosePoints(const LabelledCells& points, bool mayBeCertain) {
  for (int i = 0; i < points.cells.size(); ++i) {
    // A source that is certain of a datum has seen it, and cannot be judged there.
    if (isKnownThroughout(evidence_, points.cells[i]) &&
        (mayBeCertain || !anySourceGives(evidence_, points.cells[i], points.labels[i], 1)))
      numbers_.push_back(i);
  }
  if (numbers_.size() > mostToCalibrate) {
    random_.child(0).shuffle(numbers_);
    numbers_.resize(mostToCalibrate);
  }
  cells_ = picked(points.cells, numbers_);
  labels_ = picked(points.labels, numbers_);
}

TauSource Calibration::chooseSource(Result& result) const {
  const bool suffice =
      cells_.size() >= leastToCalibrate &&
      std::adjacent_find(labels_.begin(), labels_.end(), std::not_equal_to()) != labels_.end();
  const auto asked = arguments_.choice(param::tauFrom);
  if (asked == TauSource::automatic) {
    const bool fits = suffice && !heldOut_.cells.empty() && !hasTypedTau(arguments_);
    result.settings.set(param::tauFrom, fits ? TauSource::fitted : TauSource::typed);
    return fits ? TauSource::fitted : TauSource::typed;
  }
  if (asked == TauSource::typed) return asked;
  if (!suffice)
    refuse(R"("tauFrom" is )", arguments_.choiceId(param::tauFrom), ", which needs ",
           leastToCalibrate, " points of at least two classes that no source has seen. There ",
           cells_.size() == 1 ? "is " : "are ", cells_.size(),
           cells_.size() >= leastToCalibrate ? ", all of one class" : "",
           R"(. Give held-out wells as "validation", or type the weights.)");
  if (hasTypedTau(arguments_))
    result.warnings.push_back(concat(R"(Typed weights have no effect while "tauFrom" is )",
                                     arguments_.choiceId(param::tauFrom), "."));
  return asked;
}

std::vector<double> Calibration::typedTaus() const {
  const auto count = static_cast<size_t>(evidence_.count());
  Numbers taus(count, 1.0);
  if (arguments_.choice(param::rule) != MergeRule::tauModel) return taus;
  taus = {arguments_.numberOr(param::primaryTau, 1), arguments_.numberOr(param::tau, 1)};
  if (arguments_.has(param::furtherTaus)) {
    const Numbers& further = arguments_.list(param::furtherTaus);
    if (further.size() + 2 != count)
      refuse(R"("furtherTaus" has )", counted(further.size(), "number"), R"(, but "further" has )",
             counted(count - 2, "source"), ". Give one for each.");
    taus.insert(taus.end(), further.begin(), further.end());
  }
  taus.resize(count, 1);
  return taus;
}

std::vector<Split> Calibration::splitsOf(std::span<const int> points) const {
  std::vector<Point> positions;
  for (const int i : points) positions.push_back(grid_.centre(cellAt(grid_.size, cells_[i])));
  return crossValidationSplits(picked(labels_, points), wellNumbers(positions), calibrationFolds,
                               random_.child(1));
}

Weighing Calibration::learned(std::span<const int> points, const Context& context) const {
  const Evidence known = evidence_.select(picked(cells_, points));
  const std::vector<int> labels = picked(labels_, points);
  Weighing weighing;
  if (source_ == TauSource::fitted) {
    weighing.taus_ = tausOf(fittedTaus(known, labels, splitsOf(points), context), known.classes());
    return weighing;
  }
  if (source_ == TauSource::correlation) {
    weighing.taus_ = tausOf(correlationTaus(known, labels), known.classes());
  } else {
    const SourceMixture mixture(known, labels);
    weighing.taus_ = mixture.meanTaus(random_.child(2));
    if (source_ == TauSource::mixtureLocal) weighing.local_ = mixture;
  }
  context.advance(1);
  return weighing;
}

Weighing Calibration::weighing(const Context& context) const {
  std::vector<int> all(cells_.size());
  std::iota(all.begin(), all.end(), 0);
  if (source_ != TauSource::typed) return learned(all, context);
  Weighing weighing;
  weighing.isProduct_ = arguments_.choice(param::rule) == MergeRule::fullIndependence;
  weighing.taus_ = tausOf(typedTaus(), evidence_.classes());
  context.advance(1);
  return weighing;
}

Probabilities Calibration::heldOutForecast(const Weighing& whole, const Context& context) const {
  Probabilities forecast = whole.merge(evidence_.select(heldOut_.cells), context).probabilities;
  if (source_ == TauSource::typed) return forecast;
  std::vector<int> all(cells_.size());
  std::iota(all.begin(), all.end(), 0);
  for (const auto& [kept, left] : splitsOf(all)) {
    const Merged merged =
        learned(kept, context).merge(evidence_.select(picked(cells_, left)), context);
    forecast.setPlaces(picked(numbers_, left), merged.probabilities);
  }
  return forecast;
}

}  // namespace geoloom
