#include "methods/integrate/sample_attributes.hpp"

#include <cmath>

#include "base/error.hpp"
#include "methods/common/keys.hpp"

namespace geoloom {
namespace {

constexpr int spreadingNeighbours = 12;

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
  if (!areSpread()) return;
  std::vector<Point> positions = positionsOf(data_.data);
  for (Point& position : positions) position = grid.toCells(position);
  tree_ = std::make_shared<const PointTree>(positions, Metric{});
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
  if (areSpread()) spread(begin, rows);
  for (int i = 0; i < rows.rows() && !axes_.empty(); ++i) {
    const Point centre = grid_.centre(cellAt(grid_.size, begin + i));
    for (int j = rows.columns() - static_cast<int>(axes_.size()); const int axis : axes_)
      rows(i, j++) = centre[axis];
  }
  return rows;
}

void SampleAttributes::spread(int begin, Matrix& rows) const {
  NearestPoints nearest(*tree_, spreadingNeighbours);
  for (int i = 0; i < rows.rows(); ++i) {
    const auto around = nearest.around(Geometry{}.lag(cellAt(grid_.size, begin + i)));
    for (int j = 0; j < columns_.size(); ++j) {
      double total = 0;
      for (const auto& [distance2, index] : around) {
        if (!(std::abs(columns_[j][index]) < 3e38)) continue;
        const double weight = 1 / (distance2 + 1e-9);
        rows(i, j) += weight * columns_[j][index];
        total += weight;
      }
      rows(i, j) /= total;
    }
  }
}

std::vector<int> completeRows(const Matrix& rows) {
  std::vector<int> complete;
  for (int i = 0; i < rows.rows(); ++i) {
    double sum = 0;
    for (int j = 0; j < rows.columns(); ++j) sum += rows(i, j);
    if (!std::isnan(sum)) complete.push_back(i);
  }
  return complete;
}

}  // namespace geoloom
