#include "catalog/stack.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "model/drawing.hpp"

namespace geoloom {
namespace {

Output paddedTo(const Geometry& geometry, const Output& stack) {
  Output result{stack.name, geometry, stack.layers, {}, stack.classes};
  for (size_t k = 0; k < stack.layerCount(); ++k) {
    const Grid layer = resizedCanvas(layerOf(stack, k), geometry.size, missing);
    result.values.insert(result.values.end(), layer.values.begin(), layer.values.end());
  }
  return result;
}

/// Each layer keeps its own classes, where the stack as a whole has none.
void addLayers(const Output& stack, bool ownClasses, Layers& layers) {
  std::vector<std::string> taken = layers.names();
  for (size_t k = 0; const std::string& wanted : layerNames(stack)) {
    std::string name = wanted;
    for (int copy = 2; std::count(taken.begin(), taken.end(), name) > 0; ++copy)
      name = concat(wanted, ' ', copy);
    taken.push_back(name);
    layers.add(name,
               ownClasses && !stack.classes.empty() ? stack.classes : stack.layers.classesAt(k));
    ++k;
  }
}

}  // namespace

bool liesAlike(const Geometry& a, const Geometry& b) {
  const Point apart = a.toCells(b.origin);
  const Point farApart = a.toCells(b.centre(a.size)) - Geometry{}.lag(a.size);
  return !a.isPlaced() || !b.isPlaced() ||
         std::max({std::abs(apart.x), std::abs(apart.y), std::abs(farApart.x),
                   std::abs(farApart.y)}) <= 0.01;
}

Output stacked(Output first, const Output& second) {
  const bool starts = first.values.empty();
  if (starts)
    first = {second.name, second.geometry, {second.layers.kind(), {}}, {}, second.classes};
  if (first.geometry.size != second.geometry.size) {
    refuse("The layers of an input must share one grid, but ", inQuotes(layerNames(first).front()),
           " has ", sizeText(first.geometry.size), " cells and ",
           inQuotes(layerNames(second).front()), " has ", sizeText(second.geometry.size), ".");
  }
  // A file that says nothing of where it lies, such as a picture, takes the others' place.
  if (!first.geometry.isPlaced()) first.geometry = second.geometry;
  if (!liesAlike(first.geometry, second.geometry)) {
    refuse("The layers of an input must share one grid, but ", inQuotes(layerNames(second).front()),
           " has another origin or cell size than ", inQuotes(layerNames(first).front()), ".");
  }
  const bool differ = first.classes != second.classes;
  Layers layers(
      first.layers.kind() == second.layers.kind() ? first.layers.kind() : AxisKind::variable, {});
  if (!starts) addLayers(first, differ, layers);
  addLayers(second, differ, layers);
  first.layers = std::move(layers);
  if (differ) first.classes.clear();
  first.values.insert(first.values.end(), second.values.begin(), second.values.end());
  return first;
}

Output stackedWithPadding(Output first, const Output& second) {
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
  if (!first.values.empty()) first = paddedTo(geometry, first);
  return stacked(std::move(first), paddedTo(geometry, second));
}

std::vector<Grid> withoutPadding(const Output& stack) {
  std::vector<Grid> grids;
  for (size_t k = 0; k < stack.layerCount(); ++k) {
    const Grid grid = layerOf(stack, k);
    Int3 size{1, 1, 1};
    Box::of(grid.geometry.size).forEach([&](Int3 cell) {
      for (int axis = 0; axis < 3 && !std::isnan(grid.at(cell)); ++axis)
        size[axis] = std::max(size[axis], cell[axis] + 1);
    });
    grids.push_back(resizedCanvas(grid, size, missing));
  }
  return grids;
}

Output stackGrids(std::span<const Grid> grids) {
  Output stack;
  for (const Grid& grid : grids) stack = stacked(std::move(stack), outputOf(grid.name, grid));
  if (!grids.empty()) stack.layers.axes.front().kind = AxisKind::variable;
  return stack;
}

Output stackVariables(const Import& import) {
  const FileContent& file = import.content;
  Output stack{"", import.view().geometry};
  for (int i = 0; i < file.columns.size(); ++i) {
    const Column& column = file.columns[i];
    if (i != import.roles.value && (file.isPicture || import.roles.isAxis(i) || column.words > 0))
      continue;
    stack.layers.add(columnLabel(file, i));
    for (const double value : column.values)
      stack.values.push_back(std::abs(value) < 3e38 ? static_cast<float>(value) : missing);
  }
  return stack;
}

}  // namespace geoloom
