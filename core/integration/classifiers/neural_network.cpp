#include <cmath>
#include <numeric>

#include "integration/classifiers/class_model.hpp"
#include "integration/probabilities.hpp"

namespace geoloom {
namespace {

constexpr int mostEpochs = 1000;
constexpr int patience = 20;
constexpr double learningRate = 0.01;

/// Each unit has its weights and then its bias, the hidden ones first.
struct Network {
  int inputs;
  int units;
  int classes;
  std::vector<double> weights = std::vector<double>(outputAt(classes));

  int hiddenAt(int unit) const { return unit * (inputs + 1); }
  int outputAt(int code) const { return hiddenAt(units) + code * (units + 1); }
  double sum(int at, std::span<const double> x) const {
    return dot(x, std::span(weights).subspan(at)) + weights[at + x.size()];
  }

  /// Returns the hidden units.
  std::vector<double> forward(std::span<const double> x, std::span<double> scores) const {
    std::vector<double> hidden(units);
    for (int u = 0; u < units; ++u) hidden[u] = 2 * logistic(2 * sum(hiddenAt(u), x)) - 1;
    for (int k = 0; k < classes; ++k) scores[k] = sum(outputAt(k), hidden);
    return hidden;
  }

  /// Returns the sample's weighted loss. Its gradient is added to any that is given.
  double backward(std::span<const double> x, int label, double weight,
                  std::span<double> gradient) const {
    std::vector<double> errors(classes);
    const std::vector<double> hidden = forward(x, errors);
    const double loss = weight * (logSumExp(errors) - errors[label]);
    if (gradient.empty()) return loss;
    const auto add = [&](int at, double error, std::span<const double> input) {
      addScaled(gradient.subspan(at), weight * error, input);
      gradient[at + input.size()] += weight * error;
    };
    softmax(errors);
    errors[label] -= 1;
    for (int k = 0; k < classes; ++k) add(outputAt(k), errors[k], hidden);
    for (int u = 0; u < units; ++u) {
      double error = 0;
      for (int k = 0; k < classes; ++k) error += errors[k] * weights[outputAt(k) + u];
      add(hiddenAt(u), error * (1 - hidden[u] * hidden[u]), x);
    }
    return loss;
  }
};

/// Kingma and Ba's optimizer, at its usual rates of decay.
class Adam {
 public:
  explicit Adam(size_t size) : means_(size), squares_(size) {}

  void step(std::span<double> weights, std::span<const double> gradient) {
    meanBias_ *= 0.9;
    squareBias_ *= 0.999;
    for (size_t i = 0; i < weights.size(); ++i) {
      means_[i] += 0.1 * (gradient[i] - means_[i]);
      squares_[i] += 0.001 * (gradient[i] * gradient[i] - squares_[i]);
      weights[i] -= learningRate * means_[i] / (1 - meanBias_) /
                    (std::sqrt(squares_[i] / (1 - squareBias_)) + 1e-8);
    }
  }

 private:
  std::vector<double> means_;
  std::vector<double> squares_;
  double meanBias_ = 1;
  double squareBias_ = 1;
};

/// Sets aside every sixth sample of each class. With too few for that, all serve both ends.
Split stoppingSplit(const Samples& samples, Random random) {
  std::vector<int> order(samples.size());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<int> seen(samples.classes);
  Split split;
  for (const int i : order)
    (++seen[samples.labels[i]] % 6 == 0 ? split.heldOut : split.kept).push_back(i);
  if (split.heldOut.empty()) split.heldOut = split.kept;
  return split;
}

}  // namespace

ClassModel neuralNetwork(const Samples& samples, int units, Random random, const Context& context) {
  Network network{samples.dimension(), units, samples.classes};
  for (int i = 0; i < network.weights.size(); ++i) {
    const int fanIn = i < network.outputAt(0) ? network.inputs : units;
    network.weights[i] = random.uniform(-1, 1) / std::sqrt(fanIn);
  }
  const Split split = stoppingSplit(samples, random.child(0));
  const std::vector<int> counts = samples.counts();
  // With the classes weighted alike, the scores are log densities and hold no prior.
  const auto lossOf = [&](std::span<const int> chosen, std::span<double> gradient) {
    double loss = 0;
    for (const int i : chosen)
      loss += network.backward(samples[i], samples.labels[i], 1.0 / counts[samples.labels[i]],
                               gradient);
    return loss;
  };
  Adam adam(network.weights.size());
  Network best = network;
  double least = HUGE_VAL;
  int epoch = 0;
  for (int lastGain = 0; epoch < mostEpochs && epoch - lastGain < patience; ++epoch) {
    std::vector<double> gradient(network.weights.size());
    lossOf(split.kept, gradient);
    adam.step(network.weights, gradient);
    if (const double loss = lossOf(split.heldOut, {}); loss < least) {
      least = loss;
      best = network;
      lastGain = epoch;
    }
    context.advance(1.0 / mostEpochs);
  }
  context.advance(1 - 1.0 * epoch / mostEpochs);
  return [best](std::span<const double> x, std::span<double> result) { best.forward(x, result); };
}

}  // namespace geoloom
