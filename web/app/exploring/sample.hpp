#pragma once

#include "project/table_edit.hpp"
#include "stats/exploration.hpp"

namespace geoloom::app {

/// The values of one variable that a method would get: those that are known and not left out.
struct Sample {
  Sample(SharedDataset of, size_t index);

  const Variable& variable() const { return dataset->variables[column]; }
  bool isUsed(size_t row) const {
    return !std::isnan(variable().values[row]) && !dataset->isLeftOut(row);
  }
  /// The values of some of its rows, in rising order.
  std::vector<double> valuesIn(const RowFlags& flags) const;

  SharedDataset dataset;
  size_t column;
  std::vector<uint32_t> rows;  ///< In the order of their values. Of a large raster, an even share.
  std::vector<double> sorted;
  size_t stride = 1;              ///< One cell in this many is taken.
  std::vector<Category> classes;  ///< Empty for a continuous variable.
};

}  // namespace geoloom::app
