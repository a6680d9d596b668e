#include "integration/merging/merging.hpp"

#include <numeric>

#include "integration/classifiers/classifier.hpp"
#include "integration/merging/redundancy.hpp"
#include "support/jobs.hpp"

using namespace geoloom;

namespace {

/// One place.
Probabilities saying(const std::vector<double>& shares) {
  Probabilities source(static_cast<int>(shares.size()), 1);
  std::copy(shares.begin(), shares.end(), source.values.begin());
  return source;
}

double mergedShare(const Evidence& evidence, const Numbers& taus, int code) {
  return tauMerge(evidence, tausOf(taus, evidence.classes())).probabilities.at(code, 0);
}

/// Table 4-1 of the thesis: A = BC + BCD, given B, C, or with -1 neither.
std::vector<double> thesisShares(int b, int c) {
  constexpr std::array joint{0.05, 0.2, 0.125, 0.125, 0.0, 0.15, 0.175, 0.175};
  std::vector<double> shares(3);
  for (int bits = 0; bits < 8; ++bits) {
    const int both = (bits >> 2) & (bits >> 1) & 1;
    if ((b < 0 || b == bits >> 2) && (c < 0 || c == ((bits >> 1) & 1)))
      shares[both * (1 + (bits & 1))] += joint[bits];
  }
  scale(shares, 1 / std::accumulate(shares.begin(), shares.end(), 0.0));
  return shares;
}

Evidence thesisEvidence(int b, int c) {
  return {{saying(thesisShares(b, -1)), saying(thesisShares(-1, c))}, Prior(thesisShares(-1, -1))};
}

/// Two equally likely classes, seen by two normal variables with correlation 0.6 whose means differ
/// by 1 and 1.5. Each source is the exact posterior by its own variable.
struct TwoGaussians {
  explicit TwoGaussians(int count)
      : evidence{{Probabilities(2, count), Probabilities(2, count)},
                 Prior(Numbers{0.5, 0.5}),
                 0,
                 {Matrix(1, count), Matrix(1, count)}} {
    Random random(5);
    for (int i = 0; i < count; ++i) {
      const double sign = labels.emplace_back(i % 2) - 0.5;
      const double shared = random.normal();
      const double b = sign + shared;
      const double c = 1.5 * sign + 0.6 * shared + 0.8 * random.normal();
      for (int s = 0; s < 2; ++s) {
        evidence.variables[s](0, i) = s == 0 ? b : c;
        evidence.sources[s].setShares(i, {1, std::exp(s == 0 ? b : 1.5 * c)});
      }
      // The log-odds are Δᵀ Σ⁻¹ x.
      exact.push_back(logistic(((1 - 0.6 * 1.5) * b + (1.5 - 0.6) * c) / 0.64));
    }
  }

  Evidence evidence;
  std::vector<int> labels;
  std::vector<double> exact;
};

}  // namespace

TEST_CASE("The rules give the values of the thesis's Table 4-3") {
  const Evidence both = thesisEvidence(1, 1);
  CHECK_THAT(fullIndependence(both).probabilities.at(2, 0), WithinAbs(0.583333, 1e-6));
  const auto raw = [&](double tau) {
    PerClass logOdds{};
    tauLogOdds(both, tausOf(Numbers{1, tau}, 3), 0, logOdds);
    return logistic(logOdds[2]);
  };
  CHECK_THAT(raw(1), WithinAbs(0.511062, 1e-6));
  CHECK_THAT(raw(0.933280), WithinAbs(0.5, 1e-6));
  CHECK_THAT(mergedShare(both, {1, 1}, 2), WithinAbs(0.439195, 1e-6));
  CHECK_THAT(mergedShare(both, {1, 3}, 2), WithinAbs(0.492648, 1e-6));
  CHECK_THAT(mergedShare(both, {1, 100}, 2), WithinAbs(0.5, 1e-6));
  CHECK_THAT(fullIndependence(thesisEvidence(1, 0)).probabilities.at(0, 0),
             WithinAbs(0.4615, 1e-4));
  CHECK_THAT(fullIndependence(thesisEvidence(0, 1)).probabilities.at(0, 0),
             WithinAbs(0.6410, 1e-4));
  CHECK_THAT(fullIndependence(thesisEvidence(0, 0)).probabilities.at(0, 0),
             WithinAbs(1.5385, 1e-4));
}

TEST_CASE("The tau model has its limit properties") {
  Random random(2);
  for (int trial = 0; trial < 100; ++trial) {
    const auto draw = [&] {
      const double p = random.uniform(0.02, 0.98);
      return Numbers{1 - p, p};
    };
    const Numbers a = draw();
    const Numbers b = draw();
    const Numbers c = draw();
    const double tau = random.uniform(0.1, 3);
    const auto merged = [&](const Numbers& first, const Numbers& second, double weight) {
      return mergedShare({{saying(first), saying(second)}, Prior(a)}, {1, weight}, 1);
    };
    CHECK_THAT(merged(b, c, 0), WithinAbs(b[1], 1e-6));
    CHECK_THAT(merged(b, a, tau), WithinAbs(b[1], 1e-6));
    CHECK_THAT(merged(b, c, 1), WithinAbs(merged(c, b, 1), 1e-6));
    CHECK(merged(b, {0, 1}, tau) == 1);
    CHECK(merged({1, 0}, c, tau) == 0);
    CHECK_THAT(merged(b, {NAN, NAN}, tau), WithinAbs(b[1], 1e-6));
  }
}

TEST_CASE("For two Gaussians, the closed-form weights are exact, and the estimates find them") {
  const TwoGaussians known(20'000);
  const Merged merged = tauMerge(known.evidence, tausOf(Numbers{0.15625, 0.9375}, 2));
  CHECK(largestDifference(merged.probabilities.of(1), known.exact) < 1e-5);

  CHECK_THAT(correlationTaus(known.evidence, known.labels)[1], WithinAbs(1 - 0.36, 0.02));
  const TwoGaussians few(5000);
  std::vector<int> wells(5000);
  std::iota(wells.begin(), wells.end(), 0);
  const Numbers fitted =
      fittedTaus(few.evidence, few.labels, crossValidationSplits(few.labels, wells, 5, Random(1)));
  CHECK_THAT(fitted[0], WithinAbs(0.15625, 0.1));
  CHECK_THAT(fitted[1], WithinAbs(0.9375, 0.08));
  // With the first weight held at 1: 0.9375 - 0.84375 E[b c] / (1.5 E[c²]).
  CHECK_THAT(SourceMixture(known.evidence, known.labels).meanTaus(Random(1))(1, 1),
             WithinAbs(0.5865, 0.04));
}

TEST_CASE("The local tau equals Gaussian Bayes on all variables together") {
  TwoGaussians known(400);
  Matrix both(400, 2);
  for (int s = 0; s < 2; ++s) {
    const Matrix own = transposed(known.evidence.variables[s]);
    known.evidence.sources[s] = Classifier(own, known.labels, 2, {}).predict(own);
    std::copy_n(own.data(), 400, both.column(s).begin());
  }
  const Merged merged = SourceMixture(known.evidence, known.labels)
                            .mergeLocally(known.evidence, tausOf(Numbers{1, 1}, 2));
  CHECK(largestDifference(merged.probabilities.values,
                          Classifier(both, known.labels, 2, {}).predict(both).values) < 1e-5);
}
