#pragma once

#include <span>
#include <vector>

#include "base/matrix.hpp"
#include "base/random.hpp"
#include "base/vec3.hpp"

namespace geoloom {

/// Vectors of features, each with its class.
struct Samples {
  Matrix features;  ///< A column for each sample.
  std::vector<int> labels;
  int classes = 0;

  int size() const { return features.columns(); }
  int dimension() const { return features.rows(); }
  std::span<const double> operator[](int sample) const { return features.column(sample); }
  std::vector<int> counts() const;
  /// A column for each class. One without samples gets the mean of all.
  Matrix means() const;
};

/// The samples on each side of one fold of a cross-validation.
struct Split {
  std::vector<int> kept;
  std::vector<int> heldOut;
};

/// Numbers some places by their position in plan, so that a well's samples have one number.
std::vector<int> wellNumbers(std::span<const Point> positions);

/// Samples of one group, such as a well, are held out together. Groups are numbered from 0, and
/// dealt out by the class of their first sample, so that each fold has its share of a rare one.
std::vector<Split> crossValidationSplits(std::span<const int> labels, std::span<const int> groups,
                                         int folds, Random random);

template <class Item>
std::vector<Item> picked(const std::vector<Item>& items, std::span<const int> chosen) {
  std::vector<Item> result;
  result.reserve(chosen.size());
  for (const int i : chosen) result.push_back(items[i]);
  return result;
}

}  // namespace geoloom
