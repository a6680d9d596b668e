#include "sequential/search_window.hpp"

#include <algorithm>
#include <span>

namespace geoloom {

SearchWindow::SearchWindow(const Geometry& geometry, int stride, const Covariance& correlation,
                           const Metric& metric) {
  const Int3 size = geometry.size;
  const int axes = (size.x > 1 ? 1 : 0) + (size.y > 1 ? 1 : 0) + (size.z > 1 ? 1 : 0);
  Int3 radius;
  for (int axis = 0; axis < 3; ++axis)
    radius[axis] = std::min(axes == 3 ? 8 : axes == 2 ? 24 : 256, (size[axis] - 1) / stride);
  const Int3 sides = radius * 4 + Int3{1, 1, 1};
  table_.resize(cellCount(sides));
  Box::of({1, sides.y, sides.z}).forEach([&](Int3 start) {
    correlation.addRow(geometry.lag((start - radius * 2) * stride), geometry.cell.x * stride, 1,
                       std::span(table_).subspan(flatIndex(sides, start), sides.x));
  });
  Box::around({}, radius).forEach([&](Int3 step) {
    const Point reduced = metric.reduce(geometry.lag(step * stride));
    if (step != Int3{})
      offsets_.push_back(
          {step * stride, static_cast<float>(dot(reduced, reduced)), flatIndex(sides, step)});
  });
  std::stable_sort(offsets_.begin(), offsets_.end(),
                   [](const Offset& a, const Offset& b) { return a.distance2 < b.distance2; });
}

}  // namespace geoloom
