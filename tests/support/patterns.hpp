#pragma once

#include <algorithm>
#include <memory>

#include "patterns/scene.hpp"
#include "patterns/search/weighted_search.hpp"
#include "support/jobs.hpp"
#include "synthetic/gallery.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {

inline Scene sceneOf(const Grid& image, Int3 size, std::vector<CellDatum> data = {}) {
  return {std::make_shared<const Atlas>(image), size, std::move(data)};
}

inline std::vector<CellDatum> sampleData(const Grid& truth, int count, uint64_t seed) {
  return placeInCells(sampleCells(truth, count, seed), truth.geometry).data;
}

/// A distance with one more difference in it.
inline int accumulated(Norm norm, int sum, int apart, int weight) {
  if (norm == Norm::chessboard) return std::max(sum, weight * apart);
  return sum + weight * apart * (norm == Norm::euclidean ? apart : 1);
}

inline GridInput shared(Grid grid) {
  return std::make_shared<const Grid>(std::move(grid));
}

inline Job patternJob(const std::string& method, Grid image, const Values& parameters = {}) {
  return {method, parameters, {{"ti", shared(std::move(image))}}};
}

inline Job withInput(Job job, const char* key, Input input) {
  job.inputs[key] = std::move(input);
  return job;
}

template <class ValueAt>
Grid gridOf(Int3 size, ValueAt valueAt) {
  Grid grid = filledGrid(size, 0);
  Box::of(size).forEach([&](Int3 cell) { grid.at(cell) = static_cast<float>(valueAt(cell)); });
  return grid;
}

inline Grid layerGrid(const Output& output, size_t index = 0) {
  return {output.geometry, {output.layer(index).begin(), output.layer(index).end()}};
}

inline Grid cutOut(const Grid& grid, Int3 corner, Int3 size) {
  return gridOf(size, [&](Int3 cell) { return grid.at(corner + cell); });
}

inline Grid warped(const Grid& image, const Warp& warp) {
  const Atlas atlas(image, VariableKind::automatic, std::span(&warp, 1));
  return {{atlas.size()}, atlas.image().values()};
}

/// The mean over the realizations of a column of "scores", for class 1.
inline double meanScore(const Result& result, const char* column) {
  const Table& scores = *result.table("scores");
  double sum = 0;
  for (size_t row = 0; row < scores.rows(); ++row)
    sum += scores.at(row, "class") == 1 ? scores.at(row, column) : 0;
  return sum / static_cast<double>(result.outputs[0].layerCount());
}

}  // namespace geoloom
