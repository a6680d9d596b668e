#include <cmath>

#include "integration/classifiers/class_model.hpp"
#include "integration/k_means.hpp"
#include "integration/normal.hpp"
#include "integration/probabilities.hpp"

namespace geoloom {
namespace {

constexpr int mostPasses = 200;
constexpr double leastGain = 1e-6;

/// The kernels of one class.
struct Mixture {
  Matrix means;
  std::vector<double> logShares;

  /// ln π N(x; m, S) of each kernel, where `shape` is N(0, S).
  std::vector<double> logTerms(const Normal& shape, std::span<const double> x) const {
    std::vector<double> terms = logShares;
    std::vector<double> away(x.size());
    for (int c = 0; c < terms.size(); ++c) {
      for (int j = 0; j < x.size(); ++j) away[j] = x[j] - means(j, c);
      terms[c] += shape.logDensity(away);
    }
    return terms;
  }
};

/// The covariance of greatest likelihood among those that have at least the ridge's variance in
/// every direction. Adding the ridge instead could lower the likelihood.
Normal sharedShape(const Matrix& scatter) {
  const Eigenpairs pairs = symmetricEigenpairs(scatter);
  const std::vector<double> origin(scatter.rows());
  Matrix covariance(scatter.rows(), scatter.rows());
  for (int j = 0; j < scatter.rows(); ++j)
    addScatter(covariance, std::max(pairs.values[j], covarianceRidge), pairs.vectors.column(j),
               origin);
  return {origin, covariance};
}

/// One pass of EM over the samples of one class. It adds to the next covariance, and returns the
/// log-likelihood as it was before.
double improveMixture(Mixture& mixture, const Normal& shape, const Matrix& members, double weight,
                      Matrix& scatter) {
  Matrix shares(mixture.means.columns(), members.columns());
  double logLikelihood = 0;
  for (int i = 0; i < members.columns(); ++i) {
    addScaled(shares.column(i), 1, mixture.logTerms(shape, members.column(i)));
    logLikelihood += logSumExp(shares.column(i));
    softmax(shares.column(i));
  }
  for (int c = 0; c < shares.rows(); ++c) {
    const std::span<double> mean = mixture.means.column(c);
    double total = 1e-300;
    scale(mean, 0);
    for (int i = 0; i < members.columns(); ++i) {
      total += shares(c, i);
      addScaled(mean, shares(c, i), members.column(i));
    }
    scale(mean, 1 / total);
    mixture.logShares[c] = std::log(total / members.columns());
    for (int i = 0; i < members.columns(); ++i)
      addScatter(scatter, weight * shares(c, i), members.column(i), mean);
  }
  return weight * logLikelihood;
}

Matrix membersOf(const Samples& samples, int label) {
  Matrix members(samples.dimension(), samples.counts()[label]);
  for (int i = 0, found = 0; i < samples.size(); ++i) {
    if (samples.labels[i] == label) addScaled(members.column(found++), 1, samples[i]);
  }
  return members;
}

}  // namespace

FisherFit fisherNetwork(const Samples& samples, int kernels, Random random,
                        const Context& context) {
  std::vector<Matrix> members;
  std::vector<Mixture> mixtures;
  Matrix scatter(samples.dimension(), samples.dimension());
  for (int k = 0; k < samples.classes; ++k) {
    members.push_back(membersOf(samples, k));
    // With a kernel for every sample or two, the covariance would collapse.
    const int count = std::clamp(members[k].columns() / 4, 1, kernels);
    const Matrix means = kMeans(members[k], count, random.child(k));
    mixtures.push_back({means, std::vector(means.columns(), -std::log(means.columns()))});
  }
  const Matrix centres = samples.means();
  for (int i = 0; i < samples.size(); ++i)
    addScatter(scatter, 1.0 / samples.size(), samples[i], centres.column(samples.labels[i]));

  FisherFit fit;
  std::vector<double>& history = fit.logLikelihoods;
  while (history.size() < 2 ||
         (history.size() < mostPasses && history.back() - history.rbegin()[1] >= leastGain)) {
    const Normal shape = sharedShape(std::exchange(scatter, {scatter.rows(), scatter.rows()}));
    history.push_back(0);
    for (int k = 0; k < samples.classes; ++k)
      history.back() +=
          improveMixture(mixtures[k], shape, members[k], 1.0 / samples.size(), scatter);
    context.advance(1.0 / mostPasses);
  }
  context.advance(1 - static_cast<double>(history.size()) / mostPasses);
  fit.model = [mixtures, shape = sharedShape(scatter)](std::span<const double> x,
                                                       std::span<double> result) {
    for (size_t k = 0; k < mixtures.size(); ++k)
      result[k] = logSumExp(mixtures[k].logTerms(shape, x));
  };
  return fit;
}

}  // namespace geoloom
