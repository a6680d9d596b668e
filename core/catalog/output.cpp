#include "catalog/output.hpp"

#include "io/text/numbers.hpp"

namespace geoloom {

Layers::Layers(AxisKind kind, std::vector<std::string> names) : axes{{kind, std::move(names)}} {}

Layers Layers::ofClasses(const std::vector<Category>& classes) {
  Layers layers(AxisKind::category, {});
  for (const Category& category : classes) layers.add(category.name, {category});
  return layers;
}

size_t Layers::size() const {
  size_t count = axes.empty() ? 0 : 1;
  for (const Axis& axis : axes) count *= axis.names.size();
  return count;
}

std::string Layers::operator[](size_t layer) const {
  std::vector<std::string> parts(axes.size());
  for (size_t i = axes.size(); i-- > 0; layer /= axes[i].names.size())
    parts[i] = axes[i].names[layer % axes[i].names.size()];
  return join(parts);
}

std::vector<std::string> Layers::names() const {
  std::vector<std::string> all(size());
  for (size_t i = 0; i < all.size(); ++i) all[i] = (*this)[i];
  return all;
}

std::vector<Category> Layers::classesAt(size_t layer) const {
  return axes.size() == 1 && layer < axes[0].classes.size() ? axes[0].classes[layer]
                                                            : std::vector<Category>{};
}

void Layers::add(std::string name, std::vector<Category> classes) {
  Axis& axis = axes.empty() ? axes.emplace_back() : axes.front();
  axis.names.push_back(std::move(name));
  if (classes.empty() && axis.classes.empty()) return;
  axis.classes.resize(axis.names.size());
  axis.classes.back() = std::move(classes);
}

GridView Output::view() const {
  GridView result{geometry, {}, !layers.empty(), classes};
  for (size_t i = 0; i < layerCount(); ++i)
    result.layers.push_back({layers.empty() ? name : layers[i], layer(i)});
  return result;
}

Output outputOf(std::string name, Grid grid) {
  return {std::move(name), grid.geometry, {}, std::move(grid.values), std::move(grid.classes)};
}

Grid layerOf(const Output& stack, size_t index) {
  const std::span<const float> values = stack.layer(index);
  Grid grid{stack.geometry,
            {values.begin(), values.end()},
            stack.layers.empty() ? layerNames(stack).front() : stack.layers[index],
            stack.classes};
  if (grid.classes.empty() && stack.layers.kind() != AxisKind::category)
    grid.classes = stack.layers.classesAt(index);
  return grid;
}

std::vector<std::string> layerNames(const Output& stack) {
  return stack.layers.empty()
             ? std::vector<std::string>{stack.name.empty() ? "attribute" : stack.name}
             : stack.layers.names();
}

std::vector<std::string> layerLabels(const Output& stack) {
  constexpr std::string_view prefix = "realization_";
  std::vector<std::string> labels = layerNames(stack);
  for (std::string& label : labels) {
    if (!label.starts_with(prefix)) continue;
    if (const auto number = parseNumber(std::string_view(label).substr(prefix.size())))
      label = concat("Realization ", *number + 1);
  }
  return labels;
}

}  // namespace geoloom
