#include "model/classes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/limits.hpp"

namespace geoloom {

std::optional<std::vector<float>> distinctValues(std::span<const float> values) {
  std::vector<float> distinct;
  float previous = missing;
  for (const float value : values) {
    if (value == previous || std::isnan(value)) continue;
    previous = value;
    if (std::find(distinct.begin(), distinct.end(), value) != distinct.end()) continue;
    if (distinct.size() == limits::classes) return std::nullopt;
    distinct.push_back(value);
  }
  std::sort(distinct.begin(), distinct.end());
  return distinct;
}

uint32_t defaultClassColour(size_t index) {
  // A dark slate for the background, then the colour-blind-safe sets of Okabe and Ito, and of Tol.
  static constexpr std::array<uint32_t, limits::classes> colours = {
      0x34495E, 0xF2C14E, 0x56B4E9, 0xD55E00, 0x009E73, 0xCC79A7, 0x0072B2, 0xF0F0E0,
      0x882255, 0x999933, 0x44AA99, 0x332288, 0xEE8866, 0xBBBBBB, 0x117733, 0xAA4499};
  return colours[index % colours.size()];
}

int classIndex(std::span<const Category> classes, float value) {
  for (size_t i = 0; i < classes.size(); ++i) {
    if (classes[i].value == value) return static_cast<int>(i);
  }
  return -1;
}

std::vector<Category> describeClasses(std::span<const float> values,
                                      std::span<const Category> named) {
  std::vector<Category> classes;
  for (const float value : values) {
    const int index = classIndex(named, value);
    classes.push_back(index >= 0 ? named[index]
                                 : Category{value, concat("Class ", rounded(value, 7)),
                                            defaultClassColour(classes.size())});
  }
  return classes;
}

std::vector<Category> paletteOf(const Grid& grid) {
  std::optional<std::vector<float>> values = distinctValues(grid.values);
  if (!values) return {};
  for (const Category& category : grid.classes) values->push_back(category.value);
  values = distinctValues(*values);
  return values ? describeClasses(*values, grid.classes) : std::vector<Category>{};
}

}  // namespace geoloom
