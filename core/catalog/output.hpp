#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/view.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// What changes from one map or volume of a stack to the next.
enum class AxisKind {
  unstated,  ///< A file or an array that does not say. A lone volume may then be several maps.
  variable,
  realization,
  category,  ///< A map for each class.
  quantile,
  time,
};

struct Axis {
  AxisKind kind = AxisKind::unstated;
  std::vector<std::string> names;
  /// For each name, the class that it is about or the classes of its variable. It may be empty.
  std::vector<std::vector<Category>> classes;

  bool operator==(const Axis&) const = default;
};

/// The axes of a stack that come before z, y and x. The last runs fastest.
class Layers {
 public:
  Layers() = default;
  Layers(AxisKind kind, std::vector<std::string> names);

  /// A map for each class, named after it.
  static Layers ofClasses(const std::vector<Category>& classes);

  bool empty() const { return size() == 0; }
  size_t size() const;
  /// Of the first axis.
  AxisKind kind() const { return axes.empty() ? AxisKind::unstated : axes.front().kind; }

  /// A layer's name. With several axes it joins one name from each.
  std::string operator[](size_t layer) const;
  std::vector<std::string> names() const;
  /// What the one axis says of a layer's classes, if anything.
  std::vector<Category> classesAt(size_t layer) const;

  /// Lengthens the first axis.
  void add(std::string name, std::vector<Category> classes = {});

  bool operator==(const Layers&) const = default;

  std::vector<Axis> axes;
};

/// One map or volume, or a stack of them on one grid.
struct Output {
  std::string name;
  Geometry geometry;
  Layers layers;
  std::vector<float> values;
  std::vector<Category> classes;  ///< Empty unless the values are classes.

  size_t layerCount() const { return std::max<size_t>(layers.size(), 1); }
  std::span<const float> layer(size_t index) const {
    return std::span(values).subspan(index * geometry.cells(), geometry.cells());
  }
  /// Whether it is a volume whose slices may have been meant as maps, which .npy cannot tell.
  bool mayBeStackOfMaps() const {
    return layers.kind() == AxisKind::unstated && layerCount() == 1 && geometry.isVolume();
  }
  GridView view() const;
};

Output outputOf(std::string name, Grid grid);

/// A copy of one layer, with its name and its classes.
Grid layerOf(const Output& stack, size_t index);

/// A lone map goes by the output's name.
std::vector<std::string> layerNames(const Output& stack);

/// The same for people, who count realizations from 1.
std::vector<std::string> layerLabels(const Output& stack);

}  // namespace geoloom
