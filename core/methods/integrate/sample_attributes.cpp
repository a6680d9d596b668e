#include "methods/integrate/sample_attributes.hpp"

#include <cmath>

#include "base/error.hpp"
#include "methods/common/keys.hpp"

namespace geoloom {
namespace {

constexpr int interpolationNeighbours = 12;

const Attribute* columnNamed(const PointSet& points, const std::string& name) {
  for (const Attribute& column : points.attributes) {
    if (lowercase(column.name) == lowercase(name)) return &column;
  }
  return nullptr;
}

}  // namespace

SampleAttributes::SampleAttributes(const Job& job, const Arguments& arguments, const Geometry& grid)
    : data_(job.points("data")), grid_(grid) {
  const Output* stack = job.layers("attributes");
  std::vector<std::string> all = stack != nullptr ? layerNames(*stack) : std::vector<std::string>{};
  for (size_t j = 0; stack == nullptr && j < data_.attributes.size(); ++j)
    all.push_back(data_.attributes[j].name);
  for (const size_t j : usedAttributes(all, arguments.text(param::use))) {
    names_.push_back(all[j]);
    if (stack != nullptr) layers_.push_back(stack->layer(j));
    if (stack == nullptr) columns_.emplace_back(data_.attributes[j].values);
  }
  for (int axis = 0; arguments.flag(param::coordinates) && axis < 3; ++axis) {
    if (grid.size[axis] == 1) continue;
    axes_.push_back(axis);
    names_.emplace_back(1, "xyz"[axis]);
  }
  if (names_.empty())
    refuse(
        R"(There is nothing to tell the classes by. Give grids as "attributes", or "data" with )",
        R"(further columns, or set "coordinates".)");
  if (areInterpolated())
    interpolator_.emplace(grid, positionsOf(data_.data), interpolationNeighbours);
}

Matrix SampleAttributes::at(const PointSet& points, std::string_view key) const {
  Matrix rows(static_cast<int>(points.data.size()), static_cast<int>(names_.size()));
  const int measured = rows.columns() - static_cast<int>(axes_.size());
  for (int j = 0; j < measured && rows.rows() > 0; ++j) {
    const Attribute* own = columnNamed(points, names_[j]);
    if (own == nullptr && layers_.empty())
      refuse('"', key, "\" has no column ", inQuotes(names_[j]),
             R"(, which "data" has. Add it, or leave it out of "use".)");
    for (int i = 0; i < rows.rows(); ++i) {
      const std::optional<Int3> cell = grid_.locate(points.data[i].position);
      double value = own != nullptr ? own->values[i] : NAN;
      if (std::isnan(value) && cell && !layers_.empty())
        value = layers_[j][flatIndex(grid_.size, *cell)];
      rows(i, j) = std::abs(value) < 3e38 ? value : NAN;
    }
  }
  for (int i = 0; i < rows.rows(); ++i) {
    for (int j = measured; const int axis : axes_) rows(i, j++) = points.data[i].position[axis];
  }
  return rows;
}

Matrix SampleAttributes::inCells(int begin, int end) const {
  Matrix rows(end - begin, static_cast<int>(names_.size()));
  for (int j = 0; j < layers_.size(); ++j)
    std::copy_n(layers_[j].begin() + begin, rows.rows(), rows.column(j).begin());
  if (interpolator_) interpolator_->interpolate(columns_, begin, rows);
  for (int i = 0; i < rows.rows() && !axes_.empty(); ++i) {
    const Point centre = grid_.centre(cellAt(grid_.size, begin + i));
    for (int j = rows.columns() - static_cast<int>(axes_.size()); const int axis : axes_)
      rows(i, j++) = centre[axis];
  }
  return rows;
}

}  // namespace geoloom
