#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/matrix.hpp"
#include "base/random.hpp"

namespace geoloom {

/// The centres of `count` clusters of the columns, or of as many as there are different columns.
/// Lloyd's iteration from a k-means++ start.
Matrix kMeans(const Matrix& points, int count, Random random);

/// Classes of one variable, with the least sum of squares within them.
class Clusters {
 public:
  static constexpr uint8_t unknown = 254;

  /// The borders are the best among 256 even steps. There may be fewer clusters than `count`.
  Clusters(std::span<const float> values, int count);

  int count() const { return static_cast<int>(borders_.size()) + 1; }
  /// From 0, in rising order.
  std::vector<uint8_t> of(std::span<const float> values) const;

 private:
  std::vector<float> borders_;
};

}  // namespace geoloom
