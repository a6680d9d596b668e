#include "integration/merging/merging.hpp"

#include <atomic>

namespace geoloom {
namespace {

constexpr int placesPerRun = 4096;

bool anyKnows(const Evidence& evidence, size_t place) {
  return std::any_of(evidence.sources.begin(), evidence.sources.end(),
                     [&](const Probabilities& source) { return source.knows(place); });
}

/// A bit for each class that some source gives no chance.
unsigned ruledOut(const Evidence& evidence, const Matrix& taus, size_t place) {
  unsigned bits = 0;
  for (int s = 0; s < evidence.count() && evidence.doubt == 0; ++s) {
    for (int k = 0; k < evidence.classes(); ++k) {
      if (evidence.sources[s].at(k, place) == 0 && taus(s, k) > 0) bits |= 1U << k;
    }
  }
  return bits;
}

}  // namespace

Evidence Evidence::select(std::span<const int> chosen) const {
  Evidence result{{}, prior, doubt};
  for (const Probabilities& source : sources) result.sources.push_back(source.select(chosen));
  for (const Matrix& each : variables)
    result.variables.push_back(each.rows() > 0 ? each.selectColumns(chosen) : Matrix());
  return result;
}

Merged fullIndependence(const Evidence& evidence, const Context& context) {
  Merged merged{{evidence.classes(), evidence.places()}};
  const Matrix ones = tausOf(std::vector(evidence.count(), 1.0), evidence.classes());
  for (size_t place = 0; place < evidence.places(); ++place) {
    if (!anyKnows(evidence, place)) continue;
    const bool conflict = ruledOut(evidence, ones, place) + 1 == 1U << evidence.classes();
    merged.conflicts += conflict ? 1 : 0;
    for (int k = 0; k < evidence.classes(); ++k) {
      const double prior = evidence.prior.shares[k];
      double product = prior;
      for (const Probabilities& source : evidence.sources) {
        if (source.knows(place))
          product *=
              std::clamp<double>(source.at(k, place), evidence.doubt, 1 - evidence.doubt) / prior;
      }
      merged.probabilities.at(k, place) = static_cast<float>(std::min(product, 1e30));
    }
  }
  context.advance(1);
  return merged;
}

Matrix tausOf(std::span<const double> bySource, int classes) {
  Matrix taus(static_cast<int>(bySource.size()), classes);
  for (int k = 0; k < classes; ++k) addScaled(taus.column(k), 1, bySource);
  return taus;
}

Merged mergeLogOdds(const Evidence& evidence, const Matrix& taus,
                    const std::function<void(size_t, PerClass&)>& logOdds, const Context& context) {
  Probabilities result(evidence.classes(), evidence.places());
  std::atomic<size_t> conflicts = 0;
  context.parallelRuns(static_cast<int>(result.places), placesPerRun, [&](int begin, int end) {
    PerClass shares{};
    for (int place = begin; place < end; ++place) {
      if (!anyKnows(evidence, place)) continue;
      unsigned excluded = ruledOut(evidence, taus, place);
      if (excluded + 1 == 1U << result.classes) {
        excluded = 0;
        ++conflicts;
      }
      logOdds(place, shares);
      for (int k = 0; k < result.classes; ++k)
        shares[k] = (excluded >> k & 1) != 0 ? 0 : logistic(shares[k]);
      result.setShares(place, shares);
    }
  });
  return {std::move(result), conflicts};
}

void tauLogOdds(const Evidence& evidence, const Matrix& taus, size_t place, PerClass& logOdds) {
  for (int k = 0; k < evidence.classes(); ++k) {
    logOdds[k] = evidence.prior.logOdds[k];
    for (int s = 0; s < evidence.count(); ++s) {
      if (evidence.sources[s].knows(place))
        logOdds[k] += taus(s, k) * (evidence.logOdds(s, k, place) - evidence.prior.logOdds[k]);
    }
  }
}

Merged tauMerge(const Evidence& evidence, const Matrix& taus, const Context& context) {
  return mergeLogOdds(
      evidence, taus,
      [&](size_t place, PerClass& logOdds) { tauLogOdds(evidence, taus, place, logOdds); },
      context);
}

}  // namespace geoloom
