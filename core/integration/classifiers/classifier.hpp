#pragma once

#include "integration/classifiers/class_model.hpp"
#include "integration/probabilities.hpp"
#include "stats/components.hpp"

namespace geoloom {

enum class ClassifierKind { gaussianBayes, specht, fisher, neural };

struct ClassifierOptions {
  ClassifierKind kind = ClassifierKind::gaussianBayes;
  bool principalComponents = false;
  int components = 0;    ///< 0 keeps the fewest that hold 95% of the variance.
  double bandwidth = 0;  ///< Specht's. 0 takes the best.
  int kernels = 2;
  int units = 10;
  std::vector<double> prior;  ///< Empty for the samples' proportions.
  uint64_t seed = 1;
};

/// From attributes to class probabilities: it standardises them, perhaps reduces them, and applies
/// Bayes' rule to a model of each class. Immutable, so threads may share it.
class Classifier {
 public:
  /// A row of `attributes` for each label. A class without a sample is never predicted.
  Classifier(const Matrix& attributes, const std::vector<int>& labels, int classes,
             const ClassifierOptions& options, const Context& context = {});

  Probabilities predict(const Matrix& attributes) const;

  const Components& components() const { return components_; }
  /// How many of them are used. With none, no attribute varies and the prior is all there is.
  int dimension() const { return dimension_; }
  double bandwidth() const { return bandwidth_; }

 private:
  ClassModel train(Samples samples, const ClassifierOptions& options, const Context& context);

  int classes_;
  Components components_;
  int dimension_;
  double bandwidth_ = 0;
  std::vector<int> present_;  ///< The classes that the model has.
  std::vector<double> logPriors_;
  ClassModel model_;
};

}  // namespace geoloom
