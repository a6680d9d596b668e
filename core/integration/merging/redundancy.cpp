#include "integration/merging/redundancy.hpp"

#include <numeric>

namespace geoloom {
namespace {

constexpr int drawsPerClass = 2000;

bool hasVariables(const Evidence& evidence, int source) {
  return source < evidence.variables.size() && evidence.variables[source].rows() > 0;
}

std::vector<int> variableStarts(const Evidence& evidence) {
  std::vector<int> starts{0};
  for (int s = 0; s < evidence.count(); ++s)
    starts.push_back(starts.back() + (hasVariables(evidence, s) ? evidence.variables[s].rows()
                                                                : evidence.classes() - 1));
  return starts;
}

/// All sources' variables at one place. Returns whether they are known.
bool readVariables(const Evidence& evidence, size_t place, std::span<double> x) {
  const double least = std::max(evidence.doubt, leastProbability);
  auto next = x.begin();
  for (int s = 0; s < evidence.count(); ++s) {
    if (!evidence.sources[s].knows(place)) return false;
    if (hasVariables(evidence, s)) {
      const std::span<const double> own = evidence.variables[s].column(static_cast<int>(place));
      next = std::copy(own.begin(), own.end(), next);
      continue;
    }
    const auto share = [&](int k) {
      return std::max<double>(evidence.sources[s].at(k, place), least);
    };
    for (int k = 1; k < evidence.classes(); ++k) *next++ = std::log(share(k) / share(0));
  }
  return !std::isnan(std::accumulate(x.begin(), x.end(), 0.0));
}

Samples variableSamples(const Evidence& evidence, const std::vector<int>& labels) {
  Samples samples{Matrix(variableStarts(evidence).back(), static_cast<int>(labels.size())), labels,
                  evidence.classes()};
  for (int i = 0; i < samples.size(); ++i) readVariables(evidence, i, samples.features.column(i));
  return samples;
}

/// The share of a column's sum of squares that the first columns explain.
double explainedByFirst(const Matrix& columns, int first, int column) {
  const Matrix earlier = columns.firstColumns(first);
  const std::span<const double> own = columns.column(column);
  const double total = dot(own, own);
  if (!(total > 1e-20)) return 0;
  return std::clamp(dot(times(earlier, leastSquares(earlier, own)), own) / total, 0.0, 1.0);
}

}  // namespace

std::vector<double> correlationTaus(const Evidence& evidence, const std::vector<int>& labels) {
  Samples samples = variableSamples(evidence, labels);
  const Matrix means = samples.means();
  for (int i = 0; i < samples.size(); ++i)
    addScaled(samples.features.column(i), -1, means.column(labels[i]));
  const Matrix residuals = transposed(samples.features);
  const std::vector<int> starts = variableStarts(evidence);
  std::vector<double> taus(evidence.count(), 1);
  for (int s = 1; s < evidence.count(); ++s) {
    for (int j = starts[s]; j < starts[s + 1]; ++j)
      taus[s] -= explainedByFirst(residuals, starts[s], j) / (starts[s + 1] - starts[s]);
  }
  return taus;
}

SourceMixture::SourceMixture(const Evidence& evidence, const std::vector<int>& labels)
    : classes_(evidence.classes()),
      starts_(variableStarts(evidence)),
      prior_(evidence.prior.shares),
      joint_(fitNormals(variableSamples(evidence, labels))),
      marginals_(evidence.count()) {
  for (int k = 0; k < classes_; ++k) {
    logPriors_[k] = std::log(prior_[k]);
    logRests_[k] = std::log(1 - prior_[k]);
    for (int s = 0; s < evidence.count(); ++s)
      marginals_[s].push_back(joint_[k].marginal(starts_[s], starts_[s + 1] - starts_[s]));
  }
}

PerClass SourceMixture::logRatios(PerClass logDensities) const {
  PerClass ratios{};
  for (int k = 0; k < classes_; ++k) logDensities[k] += logPriors_[k];
  for (int k = 0; k < classes_; ++k)
    ratios[k] = logSumExp(std::span(logDensities).first(classes_), k) - logRests_[k] -
                (logDensities[k] - logPriors_[k]);
  return ratios;
}

PerClass SourceMixture::givenEarlier(std::span<const double> x, int source) const {
  const auto ratiosUpTo = [&](int end) {
    PerClass logDensities{};
    for (int k = 0; k < classes_; ++k) logDensities[k] = joint_[k].logDensity(x.first(end));
    return logRatios(logDensities);
  };
  PerClass n = ratiosUpTo(starts_[source + 1]);
  addScaled(n, -1, ratiosUpTo(starts_[source]));
  return n;
}

PerClass SourceMixture::alone(std::span<const double> x, int source) const {
  PerClass logDensities{};
  for (int k = 0; k < classes_; ++k)
    logDensities[k] =
        marginals_[source][k].logDensity(x.first(starts_[source + 1]).subspan(starts_[source]));
  return logRatios(logDensities);
}

Matrix SourceMixture::meanTaus(Random random) const {
  const auto sources = static_cast<int>(marginals_.size());
  Matrix products(sources, classes_);
  Matrix squares(sources, classes_);
  for (int i = 0; i < drawsPerClass * classes_; ++i) {
    const std::vector<double> x = joint_[i % classes_].draw(random);
    for (int s = 1; s < sources; ++s) {
      const PerClass n = givenEarlier(x, s);
      const PerClass d = alone(x, s);
      for (int k = 0; k < classes_; ++k) {
        products(s, k) += prior_[i % classes_] * n[k] * d[k];
        squares(s, k) += prior_[i % classes_] * d[k] * d[k];
      }
    }
  }
  for (int s = 0; s < sources; ++s) {
    for (int k = 0; k < classes_; ++k)
      products(s, k) = squares(s, k) > 1e-12 ? products(s, k) / squares(s, k) : 1;
  }
  return products;
}

Merged SourceMixture::mergeLocally(const Evidence& evidence, const Matrix& otherwise,
                                   const Context& context) const {
  const auto logOdds = [&](size_t place, PerClass& sums) {
    std::vector<double> x(starts_.back());
    if (!readVariables(evidence, place, x)) return tauLogOdds(evidence, otherwise, place, sums);
    for (int k = 0; k < classes_; ++k) sums[k] = evidence.logOdds(0, k, place);
    for (int s = 1; s < evidence.count(); ++s) addScaled(sums, -1, givenEarlier(x, s));
  };
  return mergeLogOdds(evidence, otherwise, logOdds, context);
}

std::vector<float> SourceMixture::localTaus(const Evidence& evidence, int code, double low,
                                            double high) const {
  std::vector<float> taus(evidence.places(), NAN);
  std::vector<double> x(starts_.back());
  for (size_t place = 0; place < taus.size(); ++place) {
    if (!readVariables(evidence, place, x)) continue;
    const double d = alone(x, 1)[code];
    taus[place] =
        static_cast<float>(d == 0 ? 1 : std::clamp(givenEarlier(x, 1)[code] / d, low, high));
  }
  return taus;
}

}  // namespace geoloom
