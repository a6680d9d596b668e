#pragma once

#include <functional>

#include "base/context.hpp"
#include "base/matrix.hpp"
#include "integration/probabilities.hpp"

namespace geoloom {

/// The proportions of the classes, kept away from 0 and 1.
struct Prior {
  explicit Prior(std::span<const double> proportions) {
    for (size_t k = 0; k < proportions.size(); ++k) {
      shares[k] = std::clamp(proportions[k], leastProbability, 1 - leastProbability);
      logOdds[k] = logit(shares[k]);
    }
  }

  PerClass shares{};
  PerClass logOdds{};
};

/// What several sources say of the same places. Where one is unknown, it has no say.
struct Evidence {
  std::vector<Probabilities> sources;
  Prior prior;  ///< What all of them started from.
  /// No source is taken to be nearer than this to 0 or 1. With 0, a class that a source rules out
  /// stays ruled out.
  double doubt = 0;
  /// For each source, what it was derived from, with a column for each place. Where this is empty,
  /// the source's own log-odds stand in.
  std::vector<Matrix> variables;

  int classes() const { return sources.front().classes; }
  int count() const { return static_cast<int>(sources.size()); }
  size_t places() const { return sources.front().places; }

  double logOdds(int source, int code, size_t place) const {
    return logit(sources[source].at(code, place), std::max(doubt, leastProbability));
  }
  Evidence select(std::span<const int> chosen) const;
};

struct Merged {
  Probabilities probabilities;
  /// Places where every class is ruled out by some source. There none is taken as certain.
  size_t conflicts = 0;
};

/// P₀ Π (Pᵢ / P₀). It is no probability: it need not add up to 1, and may exceed it.
Merged fullIndependence(const Evidence& evidence, const Context& context = {});

/// Journel's tau model, logit P = logit P₀ + Σ τᵢ (logit Pᵢ - logit P₀), for each class against
/// the rest, and then scaled to add up to 1. `taus` has a row for each source, and a column for
/// each class.
Merged tauMerge(const Evidence& evidence, const Matrix& taus, const Context& context = {});

/// The same weight for every class. Weights of 1 are the permanence of ratios.
Matrix tausOf(std::span<const double> bySource, int classes);

/// Its log-odds at one place.
void tauLogOdds(const Evidence& evidence, const Matrix& taus, size_t place, PerClass& logOdds);

/// The frame of any such rule. `logOdds` gives those of each class at a place, from any thread, and
/// a source whose weight in `taus` is positive may rule classes out.
Merged mergeLogOdds(const Evidence& evidence, const Matrix& taus,
                    const std::function<void(size_t, PerClass&)>& logOdds, const Context& context);

}  // namespace geoloom
