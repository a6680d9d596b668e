#pragma once

#include <vector>

#include "model/covariance.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// The cells around a node of one level, nearest first, and a table of their correlations.
class SearchWindow {
 public:
  struct Offset {
    Int3 lag;
    float distance2 = 0;  ///< In single precision, so that round-off cannot break a tie.
    int key = 0;          ///< The difference of two keys looks up their correlation.
  };

  /// The nodes of the level are `stride` cells apart.
  SearchWindow(const Geometry& geometry, int stride, const Covariance& correlation,
               const Metric& metric);

  const std::vector<Offset>& offsets() const { return offsets_; }

  /// For two different nodes.
  double correlation(int keyDifference) const noexcept {
    return table_[table_.size() / 2 + keyDifference];
  }

 private:
  std::vector<Offset> offsets_;
  std::vector<double> table_;
};

}  // namespace geoloom
