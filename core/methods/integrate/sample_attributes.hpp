#pragma once

#include <optional>

#include "base/context.hpp"
#include "catalog/arguments.hpp"
#include "kriging/inverse_distance.hpp"
#include "methods/common/attributes.hpp"

namespace geoloom {

/// The attributes that "classify" works with, at points and in cells.
///
/// They are the layers of "attributes" or, without any, the further columns of "data". A point
/// takes an attribute from its own column of that name if it has one, and else from its cell.
class SampleAttributes {
 public:
  /// `grid` is where columns are interpolated, by inverse distance, if there are no layers.
  SampleAttributes(const Job& job, const Arguments& arguments, const Geometry& grid);

  const std::vector<std::string>& names() const { return names_; }
  bool areInterpolated() const { return layers_.empty() && !columns_.empty(); }

  /// A row for each point, with NaN for what is unknown.
  Matrix at(const PointSet& points, std::string_view key) const;
  /// And for each of the cells from `begin` to before `end`. Any thread may ask.
  Matrix inCells(int begin, int end) const;

 private:
  const PointSet& data_;
  Geometry grid_;
  std::vector<std::string> names_;
  std::vector<std::span<const float>> layers_;
  std::vector<std::span<const double>> columns_;
  std::vector<int> axes_;
  std::optional<InverseDistance> interpolator_;
};

}  // namespace geoloom
