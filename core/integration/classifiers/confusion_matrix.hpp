#pragma once

#include <numeric>
#include <span>

#include "base/matrix.hpp"
#include "integration/probabilities.hpp"

namespace geoloom {

/// How often the samples of each true class were taken for each class, going by the likeliest.
class ConfusionMatrix {
 public:
  ConfusionMatrix(const Probabilities& predicted, std::span<const int> labels)
      : counts_(predicted.classes, predicted.classes), samples_(labels.size()) {
    for (size_t i = 0; i < labels.size(); ++i) ++counts_(predicted.likeliest(i), labels[i]);
  }

  /// A count for each predicted class.
  std::span<const double> takenFor(int trueClass) const { return counts_.column(trueClass); }

  double samplesOf(int trueClass) const {
    const std::span<const double> counts = takenFor(trueClass);
    return std::accumulate(counts.begin(), counts.end(), 0.0);
  }

  /// The share of a class's samples that were taken for that class.
  double recall(int trueClass) const {
    return counts_(trueClass, trueClass) / samplesOf(trueClass);
  }

  /// The share of all samples that were taken for their own class.
  double accuracy() const {
    double correct = 0;
    for (int k = 0; k < counts_.rows(); ++k) correct += counts_(k, k);
    return correct / static_cast<double>(samples_);
  }

 private:
  Matrix counts_;  ///< A column for each true class.
  size_t samples_;
};

}  // namespace geoloom
