// The two class models that need no iteration.

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "integration/classifiers/class_model.hpp"
#include "integration/normal.hpp"
#include "integration/probabilities.hpp"

namespace geoloom {
namespace {

/// The bandwidth is judged by no more samples than this.
constexpr int mostLeftOut = 300;

std::vector<double> squaredDistances(const Samples& samples, std::span<const double> x) {
  std::vector<double> squares(samples.size());
  for (int i = 0; i < samples.size(); ++i) squares[i] = squaredDistance(samples[i], x);
  return squares;
}

/// ln Σ exp(-d² / 2h²) over each class, taken from its nearest sample so that it cannot underflow.
void logKernelSums(std::span<const int> labels, std::span<const double> squares, double bandwidth,
                   std::span<double> result) {
  const double factor = 0.5 / (bandwidth * bandwidth);
  PerClass nearest;
  nearest.fill(1e300);
  for (size_t i = 0; i < labels.size(); ++i)
    nearest[labels[i]] = std::min(nearest[labels[i]], squares[i]);
  PerClass sums{};
  for (size_t i = 0; i < labels.size(); ++i) {
    const double exponent = factor * (squares[i] - nearest[labels[i]]);
    if (exponent < 20) sums[labels[i]] += std::exp(-exponent);
  }
  for (size_t k = 0; k < result.size(); ++k) result[k] = std::log(sums[k]) - factor * nearest[k];
}

}  // namespace

ClassModel gaussianBayes(const Samples& samples) {
  return [normals = fitNormals(samples)](std::span<const double> x, std::span<double> result) {
    for (size_t k = 0; k < normals.size(); ++k) result[k] = normals[k].logDensity(x);
  };
}

ClassModel spechtNetwork(Samples samples, double bandwidth) {
  const std::vector<int> counts = samples.counts();
  return [samples = std::move(samples), counts, bandwidth](std::span<const double> x,
                                                           std::span<double> result) {
    logKernelSums(samples.labels, squaredDistances(samples, x), bandwidth, result);
    for (size_t k = 0; k < result.size(); ++k) result[k] -= std::log(counts[k]);
  };
}

double bestBandwidth(const Samples& samples, const Context& context) {
  const auto width = [](auto step) { return toDigits(0.05 * std::pow(1.25, step), 2); };
  std::vector<double> losses(20);
  std::vector<double> shares(samples.classes);
  const int stride = (samples.size() + mostLeftOut - 1) / mostLeftOut;
  for (int i = 0; i < samples.size(); i += stride) {
    std::vector<double> squares = squaredDistances(samples, samples[i]);
    squares[i] = 1e100;
    for (size_t step = 0; step < losses.size(); ++step) {
      logKernelSums(samples.labels, squares, width(step), shares);
      softmax(shares);
      losses[step] -= std::log(std::max(shares[samples.labels[i]], leastProbability));
    }
    context.advance(1.0 * std::min(stride, samples.size() - i) / samples.size());
  }
  // Of equally good ones, the widest.
  return width(losses.rend() - std::min_element(losses.rbegin(), losses.rend()) - 1);
}

}  // namespace geoloom
