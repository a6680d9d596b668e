#include "methods/common/attributes.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "catalog/method.hpp"
#include "methods/common/keys.hpp"
#include "model/drawing.hpp"

namespace geoloom {
namespace {

constexpr size_t mostAttributes = 200;

size_t findLayer(const std::vector<std::string>& names, std::string_view wanted) {
  for (size_t i = 0; i < names.size(); ++i) {
    if (lowercase(names[i]) == lowercase(wanted)) return i;
  }
  for (size_t i = 0; i < names.size(); ++i) {
    if (concat(i + 1) == wanted) return i;
  }
  refuse("\"use\" names ", inQuotes(wanted),
         names.empty() ? ", but there is no attribute" : ", but the attributes are ", join(names),
         ".");
}

}  // namespace

Parameter useParameter() {
  return {
      .signature = param::use,
      .label = "Use only",
      .help = "The attributes to use, by name or by number from 1, between commas. Empty is all.",
      .defaultValue = std::string(),
      .group = "Attributes",
      .chosenFor = "attributes"};
}

Parameter coordinatesParameter(bool byDefault) {
  return {.signature = param::coordinates,
          .label = "Use the coordinates too",
          .help = "Take x, y and z as further attributes.",
          .defaultValue = byDefault,
          .group = "Attributes"};
}

std::vector<size_t> usedAttributes(const std::vector<std::string>& names, std::string_view use) {
  std::vector<size_t> used;
  for (size_t i = 0; trim(use).empty() && i < names.size(); ++i) used.push_back(i);
  for (std::string_view rest = trim(use); !rest.empty();) {
    const size_t end = std::min(rest.find(','), rest.size());
    used.push_back(findLayer(names, trim(rest.substr(0, end))));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  if (used.size() > mostAttributes)
    refuse("There are ", used.size(), " attributes, and the limit is ", mostAttributes,
           ". Choose some with \"use\".");
  return used;
}

AttributeReader::AttributeReader(const Output& stack, std::string_view use, bool coordinates)
    : stack_(stack), layers_(usedAttributes(layerNames(stack), use)) {
  for (const size_t layer : layers_) names_.push_back(layerNames(stack)[layer]);
  for (int axis = 0; coordinates && axis < 3; ++axis) {
    if (stack.geometry.size[axis] == 1) continue;
    axes_.push_back(axis);
    names_.emplace_back(1, "xyz"[axis]);
  }
}

bool AttributeReader::knows(int cell) const {
  return std::none_of(layers_.begin(), layers_.end(),
                      [&](size_t layer) { return std::isnan(stack_.layer(layer)[cell]); });
}

Matrix AttributeReader::at(std::span<const int> cells) const {
  Matrix rows(static_cast<int>(cells.size()), static_cast<int>(names_.size()));
  for (int i = 0; i < rows.rows(); ++i) {
    int column = 0;
    for (const size_t layer : layers_) rows(i, column++) = stack_.layer(layer)[cells[i]];
    // Attributes are standardised, so cell numbers serve as well as coordinates.
    for (const int axis : axes_) rows(i, column++) = cellAt(stack_.geometry.size, cells[i])[axis];
  }
  return rows;
}

}  // namespace geoloom
