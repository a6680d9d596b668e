#pragma once

#include <span>
#include <utility>
#include <vector>

#include "model/grid.hpp"
#include "patterns/search/pattern_index.hpp"

namespace geoloom {

/// The span of the known values without the outermost half percent on each side. There must be one.
std::pair<double, double> robustRange(std::span<const float> values);

/// Soft data and their training image on one scale of whole numbers, ready for SIMPAT's search.
class SoftPatterns {
 public:
  static constexpr double mostWeight = 16;

  /// `image` lies on the atlas. `data` and `confidence`, from 0 to 1, lie on the grid; where
  /// `confidence` is unknown or empty it is 1.
  SoftPatterns(const Grid& image, std::span<const float> data, std::vector<float> confidence,
               double weight);

  const PatternIndex& index() const { return index_; }
  const Band& codes() const { return codes_; }

  /// ω(u)
  double confidence(int cell) const;

 private:
  SoftPatterns(const Grid& image, std::span<const float> data, std::pair<double, double> range);

  PatternIndex index_;
  Band codes_;
  std::vector<float> confidence_;
  double weight_ = 1;
};

}  // namespace geoloom
