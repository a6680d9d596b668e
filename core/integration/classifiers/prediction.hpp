#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/matrix.hpp"
#include "base/vec3.hpp"
#include "integration/classifiers/classifier.hpp"
#include "integration/probabilities.hpp"

namespace geoloom {

// Predictions of a classifier: over a grid, and at its own samples to validate it. Attributes have
// a row for each place.

/// The rows that have no NaN, which are those that a classifier can take.
std::vector<int> completeRows(const Matrix& rows);

/// The attributes of the cells from `begin` to before `end`. Any thread may call it.
using CellAttributes = std::function<Matrix(int begin, int end)>;

/// Asks for the attributes a few cells at a time, so that those of the whole grid are never held.
/// A cell that lacks one stays unknown.
Probabilities classifyCells(const Classifier& classifier, const CellAttributes& attributes,
                            int classes, size_t cells, const Context& context = {});

/// Five-fold cross-validation: each sample as predicted by a classifier that never saw its well.
/// Neighbours in a well are so alike that holding out single samples would flatter the scores.
Probabilities crossValidateClassifier(const Matrix& attributes, const std::vector<int>& labels,
                                      std::span<const Point> positions, int classes,
                                      const ClassifierOptions& options,
                                      const Context& context = {});

}  // namespace geoloom
