#include "integration/merging/redundancy.hpp"
#include "integration/skill.hpp"

namespace geoloom {
namespace {

/// The log loss of each class against the rest, which is convex in the weights, plus
/// penalty · Σ (τ - 1)² / 2.
class TauLoss {
 public:
  TauLoss(const Evidence& evidence, const std::vector<int>& labels, double penalty)
      : ratios_(evidence.count(), static_cast<int>(labels.size()) * evidence.classes()),
        penalty_(penalty) {
    for (int i = 0; i < ratios_.columns(); ++i) {
      const int k = i % evidence.classes();
      const int place = i / evidence.classes();
      // The sign makes each case one in which its event came true.
      const double sign = labels[place] == k ? 1 : -1;
      offsets_.push_back(sign * evidence.prior.logOdds[k]);
      for (int s = 0; s < evidence.count(); ++s)
        ratios_(s, i) = sign * evidence.logOdds(s, k, place) - offsets_.back();
    }
  }

  /// Newton's method, with steps that are halved until they gain.
  std::vector<double> minimum() const {
    std::vector<double> taus(ratios_.rows());
    for (int pass = 0; pass < 50; ++pass) {
      std::vector<double> step = newtonStep(taus);
      const double before = valueAt(taus);
      addScaled(taus, 1, step);
      while (dot(step, step) > 1e-12 && valueAt(taus) > before) {
        scale(step, 0.5);
        addScaled(taus, -1, step);
      }
      if (!(dot(step, step) > 1e-12)) break;
    }
    return taus;
  }

 private:
  double chance(std::span<const double> taus, int i) const {
    return logistic(offsets_[i] + dot(taus, ratios_.column(i)));
  }

  double valueAt(std::span<const double> taus) const {
    double loss = 0;
    for (const double tau : taus) loss += penalty_ * (tau - 1) * (tau - 1) / 2;
    for (int i = 0; i < ratios_.columns(); ++i) loss -= std::log(chance(taus, i));
    return loss;
  }

  std::vector<double> newtonStep(std::span<const double> taus) const {
    const std::vector<double> origin(taus.size());
    std::vector<double> descent(taus.size());
    Matrix curvature(ratios_.rows(), ratios_.rows());
    for (int s = 0; s < taus.size(); ++s) {
      descent[s] = penalty_ * (1 - taus[s]);
      curvature(s, s) = penalty_;
    }
    for (int i = 0; i < ratios_.columns(); ++i) {
      const double p = chance(taus, i);
      addScaled(descent, 1 - p, ratios_.column(i));
      addScatter(curvature, p * (1 - p), ratios_.column(i), origin);
    }
    return leastSquares(curvature, descent);
  }

  Matrix ratios_;  ///< logit Pᵢ - logit P₀, with a column for each class at each place.
  std::vector<double> offsets_;
  double penalty_;
};

}  // namespace

std::vector<double> fittedTaus(const Evidence& evidence, const std::vector<int>& labels,
                               std::span<const Split> splits, const Context& context) {
  std::pair<double, double> best{HUGE_VAL, 0};
  for (const double penalty : {1, 4, 16, 64}) {
    double loss = 0;
    for (const auto& [kept, heldOut] : splits) {
      const std::vector<double> taus =
          TauLoss(evidence.select(kept), picked(labels, kept), penalty).minimum();
      const Merged merged = tauMerge(evidence.select(heldOut), tausOf(taus, evidence.classes()));
      const Skill skill = assess(merged.probabilities, picked(labels, heldOut), 0);
      loss += skill.logLoss * static_cast<double>(skill.count);
      context.advance(0);
    }
    best = std::min(best, {loss, penalty});
  }
  context.advance(1);
  return TauLoss(evidence, labels, best.second).minimum();
}

}  // namespace geoloom
