#include "catalog/fingerprint.hpp"

namespace geoloom {

Fingerprint& Fingerprint::addBytes(const void* data, size_t size) {
  hash_ = hashBytes(hash_, data, size);
  return *this;
}

Fingerprint& Fingerprint::add(const Array& array) {
  const uint64_t hash = array.hash();
  return addBytes(&hash, sizeof hash);
}

Fingerprint& Fingerprint::add(double number) {
  return addBytes(&number, sizeof number);
}

Fingerprint& Fingerprint::add(std::string_view text) {
  return addBytes(text.data(), text.size());
}

Fingerprint& Fingerprint::add(const Geometry& geometry) {
  for (int axis = 0; axis < 3; ++axis) {
    add(geometry.size[axis]).add(geometry.origin[axis]).add(geometry.cell[axis]);
  }
  return *this;
}

Fingerprint& Fingerprint::add(const Grid& grid) {
  return add(grid.geometry).addBytes(grid.values.data(), grid.values.size() * sizeof(float));
}

Fingerprint& Fingerprint::add(const Output& layers) {
  for (const Axis& axis : layers.layers.axes) {
    add(static_cast<int>(axis.kind));
    for (const std::string& name : axis.names) add(name);
    for (const std::vector<Category>& classes : axis.classes) add(classes);
  }
  return add(layers.geometry).addBytes(layers.values.data(), layers.values.size() * sizeof(float));
}

Fingerprint& Fingerprint::add(const PointSet& points) {
  static_assert(sizeof(Datum) == 4 * sizeof(double), "Padding would be hashed.");
  for (const auto& [name, values] : points.attributes)
    add(name).addBytes(values.data(), 8 * values.size());
  if (points.frame) add(*points.frame);
  return addBytes(points.data.data(), points.data.size() * sizeof(Datum));
}

Fingerprint& Fingerprint::add(const std::vector<Category>& classes) {
  for (const auto& [value, name, colour, id] : classes) add(value).add(name).add(colour).add(id);
  return *this;
}

Fingerprint& Fingerprint::add(const Fingerprint& other) {
  return addBytes(&other.hash_, sizeof other.hash_);
}

Fingerprint& Fingerprint::add(const Values& values) {
  for (const auto& [key, value] : values) {
    add(key).add(valueText(value));
    // The text has only 15 digits.
    if (const auto* number = std::get_if<double>(&value)) add(*number);
    if (const auto* list = std::get_if<Numbers>(&value)) addBytes(list->data(), 8 * list->size());
  }
  return *this;
}

}  // namespace geoloom
