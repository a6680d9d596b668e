#include "integration/classifiers/classifier.hpp"

namespace geoloom {
namespace {

int keptComponents(const Components& components, const ClassifierOptions& options) {
  if (!options.principalComponents) return components.count();
  if (options.components > 0) return std::min(options.components, components.count());
  int count = 0;
  for (double held = 0; count < components.count() && held < 0.95; ++count)
    held += components.explainedShare(count);
  return count;
}

}  // namespace

Classifier::Classifier(const Matrix& attributes, const std::vector<int>& labels, int classes,
                       const ClassifierOptions& options, const Context& context)
    : classes_(classes),
      components_(attributes, std::vector<double>(labels.begin(), labels.end()),
                  options.principalComponents ? Reduction::pca : Reduction::none),
      dimension_(keptComponents(components_, options)) {
  Samples samples{transposed(components_.project(attributes, dimension_)), labels};
  for (int k = 0; k < classes; ++k) {
    const auto count = static_cast<double>(std::count(labels.begin(), labels.end(), k));
    if (count == 0) continue;
    std::replace(samples.labels.begin(), samples.labels.end(), k, samples.classes++);
    present_.push_back(k);
    logPriors_.push_back(std::log(options.prior.empty() ? count : options.prior[k]));
  }
  if (dimension_ > 0) model_ = train(std::move(samples), options, context);
}

ClassModel Classifier::train(Samples samples, const ClassifierOptions& options,
                             const Context& context) {
  const Random random(options.seed);
  switch (options.kind) {
    case ClassifierKind::specht:
      bandwidth_ =
          options.bandwidth > 0 ? options.bandwidth : bestBandwidth(samples, context.part(0));
      context.advance(1);
      return spechtNetwork(std::move(samples), bandwidth_);
    case ClassifierKind::fisher:
      return fisherNetwork(samples, options.kernels, random, context).model;
    case ClassifierKind::neural: return neuralNetwork(samples, options.units, random, context);
    default: context.advance(1); return gaussianBayes(samples);
  }
}

Probabilities Classifier::predict(const Matrix& attributes) const {
  const Matrix features = transposed(components_.project(attributes, dimension_));
  Probabilities result(classes_, attributes.rows());
  std::fill(result.values.begin(), result.values.end(), 0);
  std::vector<double> shares(present_.size());
  for (int i = 0; i < attributes.rows(); ++i) {
    std::fill(shares.begin(), shares.end(), 0);
    if (model_) model_(features.column(i), shares);
    addScaled(shares, 1, logPriors_);
    softmax(shares);
    // A model is never certain, however far out in its tails.
    for (size_t k = 0; k < shares.size(); ++k)
      result.at(present_[k], i) = static_cast<float>(std::max(shares[k], 1e-30));
  }
  return result;
}

}  // namespace geoloom
