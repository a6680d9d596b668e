#pragma once

#include <span>
#include <vector>

#include "base/matrix.hpp"
#include "model/grid.hpp"
#include "model/point_tree.hpp"

namespace geoloom {

/// Shepard's interpolation from points to the cells of a grid: z = Σ wᵢ zᵢ / Σ wᵢ over the nearest
/// points, with wᵢ = 1 / dᵢ². Distances are counted in cells, so that the thin layers of a volume
/// lie as far apart as its columns. Immutable, so threads may share it.
class InverseDistance {
 public:
  InverseDistance(const Geometry& grid, std::vector<Point> positions, int neighbours);

  /// Each variable has a value for each point. Fills a column of `estimates` for each variable,
  /// whose rows are the cells from `firstCell` on. A value that is NaN, or beyond the range of a
  /// float, is passed over, and a cell whose neighbours have no other gets NaN.
  void interpolate(std::span<const std::span<const double>> variables, int firstCell,
                   Matrix& estimates) const;

 private:
  Int3 size_;
  PointTree tree_;
  int neighbours_;
};

}  // namespace geoloom
