#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/grid.hpp"

namespace geoloom {

/// The rock between two surfaces, and the stratigraphic coordinate z' = (z - base) / (top - base).
///
/// A flat grid of n slices numbers them from 0 at the base, so its z is n z' - 1/2. Values are
/// taken from the nearest cell, so that no class is invented.
class Stratum {
 public:
  /// The heights of both surfaces over each column of a plan. They may be depths instead.
  Stratum(const Geometry& plan, std::vector<float> base, std::span<const float> top);

  /// Unknown where a surface is, and where they meet or cross.
  std::vector<float> thickness() const;
  /// The least and the greatest z of the rock.
  std::pair<double, double> span() const;

  Geometry flatGrid(int slices) const;
  /// The grid of so many slices that just holds the rock.
  Geometry trueGrid(int slices) const;

  /// Empty for a position outside the rock.
  std::optional<Point> flattened(Point position, int slices) const;
  std::vector<float> flattened(const Geometry& grid, std::span<const float> values,
                               int slices) const;
  /// From a flat volume to a true grid. Cells outside the rock are unknown.
  std::vector<float> restored(std::span<const float> flat, const Geometry& grid) const;

 private:
  size_t columns() const { return base_.size(); }
  /// z', or NaN outside the rock.
  double share(size_t column, double z) const;

  Geometry plan_;
  std::vector<float> base_;
  std::vector<float> rises_;  ///< top - base, which is negative if they are depths.
};

}  // namespace geoloom
