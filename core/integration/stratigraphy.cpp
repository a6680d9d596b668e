#include "integration/stratigraphy.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace geoloom {

Stratum::Stratum(const Geometry& plan, std::vector<float> base, std::span<const float> top)
    : plan_(plan), base_(std::move(base)), rises_(columns()) {
  plan_.size.z = 1;
  int majority = 0;
  for (size_t i = 0; i < columns(); ++i) {
    rises_[i] = top[i] - base_[i];
    majority += (rises_[i] > 0 ? 1 : 0) - (rises_[i] < 0 ? 1 : 0);
  }
  const auto isEmpty = [&](float rise) {
    return !((majority < 0 ? -rise : rise) > 0) || std::isinf(rise);
  };
  if (std::all_of(rises_.begin(), rises_.end(), isEmpty))
    refuse(
        "The top and the base are the same or unknown everywhere, so no rock lies between them.");
  std::replace_if(rises_.begin(), rises_.end(), isEmpty, missing);
}

std::vector<float> Stratum::thickness() const {
  std::vector<float> result = rises_;
  for (float& each : result) each = std::abs(each);
  return result;
}

std::pair<double, double> Stratum::span() const {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (size_t i = 0; i < columns(); ++i) {
    if (std::isnan(rises_[i])) continue;
    const double top = static_cast<double>(base_[i]) + rises_[i];
    low = std::min({low, top, 1.0 * base_[i]});
    high = std::max({high, top, 1.0 * base_[i]});
  }
  return {low, high};
}

Geometry Stratum::flatGrid(int slices) const {
  return {checkedSize(plan_.size.x, plan_.size.y, slices),
          {plan_.origin.x, plan_.origin.y, 0},
          {plan_.cell.x, plan_.cell.y, 1}};
}

Geometry Stratum::trueGrid(int slices) const {
  const auto [low, high] = span();
  Geometry grid = flatGrid(slices);
  grid.cell.z = (high - low) / slices;
  grid.origin.z = low + grid.cell.z / 2;
  return grid;
}

double Stratum::share(size_t column, double z) const {
  const double result = (z - base_[column]) / rises_[column];
  return result >= 0 && result <= 1 ? result : NAN;
}

std::optional<Point> Stratum::flattened(Point position, int slices) const {
  const std::optional<Int3> cell = plan_.locate(position);
  const double up = cell ? share(flatIndex(plan_.size, *cell), position.z) : NAN;
  if (std::isnan(up)) return std::nullopt;
  // A sample on the top itself still belongs to the last slice.
  return Point{position.x, position.y, std::min(up * slices, slices - 1e-6) - 0.5};
}

std::vector<float> Stratum::flattened(const Geometry& grid, std::span<const float> values,
                                      int slices) const {
  std::vector<float> flat(columns() * slices, missing);
  for (size_t i = 0; i < flat.size(); ++i) {
    const size_t column = i % columns();
    const size_t slice = i / columns();
    const double z = base_[column] + rises_[column] * (static_cast<double>(slice) + 0.5) / slices;
    const double source = std::floor((z - grid.origin.z) / grid.cell.z + 0.5);
    if (source >= 0 && source < grid.size.z)
      flat[i] = values[static_cast<size_t>(source) * columns() + column];
  }
  return flat;
}

std::vector<float> Stratum::restored(std::span<const float> flat, const Geometry& grid) const {
  const size_t slices = flat.size() / columns();
  std::vector<float> values(grid.cells(), missing);
  for (size_t i = 0; i < values.size(); ++i) {
    const size_t column = i % columns();
    const double up = share(column, grid.centre({0, 0, static_cast<int>(i / columns())}).z);
    if (std::isnan(up)) continue;
    const auto slice = static_cast<size_t>(up * static_cast<double>(slices));
    values[i] = flat[std::min(slice, slices - 1) * columns() + column];
  }
  return values;
}

}  // namespace geoloom
