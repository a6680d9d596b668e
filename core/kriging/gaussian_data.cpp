#include "kriging/gaussian_data.hpp"

#include "stats/declustering.hpp"

namespace geoloom {

PlacedData::PlacedData(const PointSet& points, const Geometry& geometry, bool snap, bool classes)
    : data(points.data) {
  size_t outside = 0;
  for (Datum& datum : data) {
    Point& position = datum.position;
    if (!geometry.isVolume()) position.z = geometry.origin.z;
    const std::optional<Int3> cell = geometry.locate(position);
    if (!cell) ++outside;
    if (cell && (snap || geometry.cellCentredOn(position))) position = geometry.centre(*cell);
  }
  data = mergeDuplicates(std::move(data), classes);
  if (outside > 0) {
    warnings.push_back(concat("Kept ", counted(outside, "point"), " outside the grid: data ",
                              "there still inform the cells within range."));
  }
  if (data.size() < points.data.size()) {
    warnings.push_back(concat(
        classes ? "Merged " : "Averaged ", counted(points.data.size() - data.size(), "point"),
        " with others at the same position", classes ? ", keeping the commonest class." : "."));
  }
}

void PlacedData::stamp(const Geometry& geometry, std::span<float> field) const {
  for (const Datum& datum : data) {
    if (const auto cell = geometry.cellCentredOn(datum.position))
      field[flatIndex(geometry.size, *cell)] = static_cast<float>(datum.value);
  }
}

GaussianData::GaussianData(const PointSet& points, const Geometry& geometry,
                           const GaussianOptions& options)
    : PlacedData(points, geometry, options.snap) {
  if (options.decluster && !data.empty()) weights = decluster(data).weights;
  if (options.normalScores) scores.emplace(valuesOf(data), weights);
}

std::vector<Datum> GaussianData::simulated() const {
  std::vector<Datum> result = data;
  if (scores) {
    for (Datum& datum : result) datum.value = scores->score(datum.value);
  }
  return result;
}

void GaussianData::finish(const Geometry& geometry, std::span<float> field) const {
  if (scores) {
    for (float& value : field) value = static_cast<float>(scores->value(value));
  }
  // A cell on a datum shares its nugget, which no other cell sees, and so equals it.
  stamp(geometry, field);
}

}  // namespace geoloom
