#pragma once

#include <functional>

#include "base/context.hpp"
#include "integration/samples.hpp"

namespace geoloom {

/// Writes ln f(x | class) for each class, up to a term that they share. Any thread may call it.
/// The makers below take standardised features, and at least one sample of each class.
using ClassModel = std::function<void(std::span<const double> x, std::span<double> logDensities)>;

/// One normal distribution for each class.
ClassModel gaussianBayes(const Samples& samples);

/// Specht's probabilistic network: a Gaussian kernel of this width on every sample.
ClassModel spechtNetwork(Samples samples, double bandwidth);

/// The width that has the least log loss when each sample in turn is left out.
double bestBandwidth(const Samples& samples, const Context& context = {});

/// Streit and Luginbuhl's generalized Fisher network: a mixture of normals for each class, all with
/// one covariance, fitted by EM.
struct FisherFit {
  ClassModel model;
  std::vector<double> logLikelihoods;  ///< Per sample, before each pass.
};

FisherFit fisherNetwork(const Samples& samples, int kernels, Random random,
                        const Context& context = {});

/// One hidden layer of tanh units and a softmax, trained by Adam on the cross-entropy with all
/// classes weighted alike. It stops when that no longer falls on samples that are set aside.
ClassModel neuralNetwork(const Samples& samples, int units, Random random,
                         const Context& context = {});

}  // namespace geoloom
