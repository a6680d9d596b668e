#include "integration/samples.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace geoloom {

std::vector<int> Samples::counts() const {
  std::vector<int> result(classes);
  for (const int label : labels) ++result[label];
  return result;
}

Matrix Samples::means() const {
  const std::vector<int> members = counts();
  Matrix result(dimension(), classes);
  for (int k = 0; k < classes; ++k) {
    for (int i = 0; i < size(); ++i) {
      if (labels[i] == k || members[k] == 0)
        addScaled(result.column(k), 1.0 / (members[k] > 0 ? members[k] : size()), (*this)[i]);
    }
  }
  return result;
}

std::vector<int> wellNumbers(std::span<const Point> positions) {
  std::map<std::pair<double, double>, int> wells;
  std::vector<int> numbers;
  for (const Point& at : positions)
    numbers.push_back(wells.try_emplace({at.x, at.y}, wells.size()).first->second);
  // A single well can only be held out piece by piece.
  if (wells.size() == 1) std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

std::vector<Split> crossValidationSplits(std::span<const int> labels, std::span<const int> groups,
                                         int folds, Random random) {
  const int count = *std::max_element(groups.begin(), groups.end()) + 1;
  std::vector<int> labelOf(count, -1);
  for (size_t i = groups.size(); i-- > 0;) labelOf[groups[i]] = labels[i];
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<int> foldOf(count);
  int dealt = 0;
  for (int label = 0, last = *std::max_element(labels.begin(), labels.end()); label <= last;
       ++label) {
    for (const int group : order) {
      if (labelOf[group] == label) foldOf[group] = dealt++ % folds;
    }
  }
  std::vector<Split> splits(dealt > 1 ? std::min(folds, dealt) : 0);
  for (int fold = 0; fold < splits.size(); ++fold) {
    for (int i = 0; i < groups.size(); ++i)
      (foldOf[groups[i]] == fold ? splits[fold].heldOut : splits[fold].kept).push_back(i);
  }
  return splits;
}

}  // namespace geoloom
