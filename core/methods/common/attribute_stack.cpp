#include "methods/common/attribute_stack.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "catalog/catalog.hpp"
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

Grid layerOf(const Output& stack, size_t index) {
  const std::span<const float> values = stack.layer(index);
  return {stack.geometry, {values.begin(), values.end()}, layerNames(stack)[index], stack.classes};
}

Output paddedTo(const Geometry& geometry, const Output& stack) {
  Output result{stack.name, geometry, stack.layers, {}, stack.classes};
  for (size_t k = 0; k < stack.layerCount(); ++k) {
    const Grid layer = resizedCanvas(layerOf(stack, k), geometry.size, missing);
    result.values.insert(result.values.end(), layer.values.begin(), layer.values.end());
  }
  return result;
}

Grid withoutPadding(const Grid& grid) {
  Int3 size{1, 1, 1};
  Box::of(grid.geometry.size).forEach([&](Int3 cell) {
    for (int axis = 0; axis < 3 && !std::isnan(grid.at(cell)); ++axis)
      size[axis] = std::max(size[axis], cell[axis] + 1);
  });
  return resizedCanvas(grid, size, missing);
}

}  // namespace

std::vector<std::string> layerNames(const Output& stack) {
  return stack.layers.empty()
             ? std::vector<std::string>{stack.name.empty() ? "attribute" : stack.name}
             : stack.layers;
}

bool liesAlike(const Geometry& a, const Geometry& b) {
  const Geometry unplaced{a.size};
  const Point apart = a.toCells(b.origin);
  const Point farApart = a.toCells(b.centre(a.size)) - unplaced.lag(a.size);
  return a == unplaced || b == unplaced ||
         std::max({std::abs(apart.x), std::abs(apart.y), std::abs(farApart.x),
                   std::abs(farApart.y)}) <= 0.01;
}

Output stacked(Output first, const Output& second) {
  if (first.values.empty()) first = {second.name, second.geometry, {}, {}, second.classes};
  if (first.classes != second.classes) first.classes.clear();
  if (first.geometry.size != second.geometry.size) {
    refuse("The layers of an input must share one grid, but ", inQuotes(layerNames(first).front()),
           " has ", sizeText(first.geometry.size), " cells and ",
           inQuotes(layerNames(second).front()), " has ", sizeText(second.geometry.size), ".");
  }
  // A file that says nothing of where it lies, such as a picture, takes the others' place.
  if (first.geometry == Geometry{first.geometry.size}) first.geometry = second.geometry;
  if (!liesAlike(first.geometry, second.geometry)) {
    refuse("The layers of an input must share one grid, but ", inQuotes(layerNames(second).front()),
           " has another origin or cell size than ", inQuotes(layerNames(first).front()), ".");
  }
  if (!first.values.empty()) first.layers = layerNames(first);
  for (std::string name : layerNames(second)) {
    for (int copy = 2, length = static_cast<int>(name.size());
         std::count(first.layers.begin(), first.layers.end(), name) > 0; ++copy)
      name = concat(name.substr(0, length), ' ', copy);
    first.layers.push_back(name);
  }
  first.values.insert(first.values.end(), second.values.begin(), second.values.end());
  return first;
}

Output stackedAs(std::string_view input, Output first, const Output& second) {
  const InputSpec* spec = findInput(input);
  if (spec == nullptr || !spec->anySize) return stacked(std::move(first), second);
  const Int3 a = first.geometry.size;
  const Int3 b = second.geometry.size;
  const Int3 size = checkedSize(std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z));
  if (volume(size) * static_cast<double>(first.layerCount() + second.layerCount()) >
      2.0 * limits::cells)
    refuse("Together the images would have more than ", 2 * limits::cells,
           " cells. Use fewer or smaller ones.");
  // They take the cell size of the first that has one.
  const Geometry geometry{
      size, {}, (first.geometry.cell != Geometry{}.cell ? first : second).geometry.cell};
  return stacked(first.values.empty() ? Output{} : paddedTo(geometry, first),
                 paddedTo(geometry, second));
}

void removeLayer(Job& job, const std::string& input, size_t layer) {
  Output stack = *job.layers(input);
  const auto cells = static_cast<ptrdiff_t>(stack.geometry.cells());
  const auto index = static_cast<ptrdiff_t>(layer);
  stack.values.erase(stack.values.begin() + index * cells,
                     stack.values.begin() + (index + 1) * cells);
  stack.layers.erase(stack.layers.begin() + index);
  job.inputs.erase(input);
  if (!stack.layers.empty()) job.inputs[input] = std::make_shared<const Output>(std::move(stack));
}

std::vector<Grid> candidatesOf(const Job& job) {
  std::vector<Grid> images;
  const Output* stack = job.layers("candidates");
  for (size_t k = 0; stack != nullptr && k < stack->layerCount(); ++k)
    images.push_back(withoutPadding(layerOf(*stack, k)));
  if (const Grid* own = job.grid("ti")) {
    images.push_back(*own);
    images.back().name = "training image";
  }
  return images;
}

Output stackGrids(std::span<const Grid> grids) {
  Output stack;
  for (const Grid& grid : grids) stack = stacked(std::move(stack), outputOf(grid.name, grid));
  return stack;
}

Output stackVariables(const Import& import) {
  const FileContent& file = import.content;
  Output stack{"", import.view().geometry};
  for (int i = 0; i < file.columns.size(); ++i) {
    const Column& column = file.columns[i];
    if (i != import.roles.value && (file.isPicture || import.roles.isAxis(i) || column.words > 0))
      continue;
    stack.layers.push_back(columnLabel(file, i));
    for (const double value : column.values)
      stack.values.push_back(std::abs(value) < 3e38 ? static_cast<float>(value) : missing);
  }
  return stack;
}

Parameter useParameter() {
  return {
      .key = "use",
      .label = "Use only",
      .help = "The attributes to use, by name or by number from 1, between commas. Empty is all.",
      .type = ValueType::text,
      .fallback = std::string(),
      .group = "Attributes"};
}

Parameter coordinatesParameter(bool byDefault) {
  return {.key = "coordinates",
          .label = "Use the coordinates too",
          .help = "Take x, y and z as further attributes.",
          .type = ValueType::flag,
          .fallback = byDefault,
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
