#include "integration/classifiers/prediction.hpp"

#include <cmath>

#include "base/random.hpp"
#include "integration/samples.hpp"

namespace geoloom {

std::vector<int> completeRows(const Matrix& rows) {
  std::vector<int> complete;
  for (int i = 0; i < rows.rows(); ++i) {
    double sum = 0;
    for (int j = 0; j < rows.columns(); ++j) sum += rows(i, j);
    if (!std::isnan(sum)) complete.push_back(i);
  }
  return complete;
}

Probabilities classifyCells(const Classifier& classifier, const CellAttributes& attributes,
                            int classes, size_t cells, const Context& context) {
  Probabilities map(classes, cells);
  context.parallelRuns(static_cast<int>(cells), 512, [&](int begin, int end) {
    const Matrix rows = attributes(begin, end);
    const std::vector<int> complete = completeRows(rows);
    map.setPlaces(complete, classifier.predict(rows.selectRows(complete)), begin);
  });
  return map;
}

Probabilities crossValidateClassifier(const Matrix& attributes, const std::vector<int>& labels,
                                      std::span<const Point> positions, int classes,
                                      const ClassifierOptions& options, const Context& context) {
  constexpr int folds = 5;
  const std::vector<Split> splits =
      crossValidationSplits(labels, wellNumbers(positions), folds, Random(options.seed));
  Probabilities predicted(classes, labels.size());
  context.parallelFor(static_cast<int>(splits.size()), [&](int fold) {
    const auto& [kept, heldOut] = splits[fold];
    const Classifier classifier(attributes.selectRows(kept), picked(labels, kept), classes, options,
                                context.part(1.0 / static_cast<double>(splits.size())));
    predicted.setPlaces(heldOut, classifier.predict(attributes.selectRows(heldOut)));
  });
  return predicted;
}

}  // namespace geoloom
