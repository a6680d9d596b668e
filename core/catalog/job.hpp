#pragma once

#include <memory>
#include <span>

#include "catalog/parameter.hpp"
#include "catalog/table.hpp"
#include "io/view.hpp"
#include "model/points.hpp"

namespace geoloom {

/// One or more variables on a grid.
struct Output {
  std::string name;
  Geometry geometry;
  std::vector<std::string> layers;  ///< Names along the leading axis; empty if there is none.
  std::vector<float> values;
  std::vector<Category> classes;  ///< Empty unless the values are classes.

  size_t layerCount() const { return layers.empty() ? 1 : layers.size(); }
  std::span<const float> layer(size_t index) const {
    return std::span(values).subspan(index * geometry.cells(), geometry.cells());
  }
  GridView view() const;
};

Output outputOf(std::string name, Grid grid);

/// Inputs never change once they are shared, so a copy of a job, as for undo, costs next to
/// nothing.
using GridInput = std::shared_ptr<const Grid>;
using PointsInput = std::shared_ptr<const PointSet>;
using LayersInput = std::shared_ptr<const Output>;
using Input = std::variant<PointsInput, GridInput, LayersInput>;
using Inputs = std::map<std::string, Input, std::less<>>;

/// In the order of Input's alternatives.
enum class InputKind { points, grid, layers };

/// All that a result depends on.
struct Job {
  std::string method;
  Values parameters;
  Inputs inputs;

  bool operator==(const Job&) const = default;

  /// Null if there is no such input.
  const Grid* grid(std::string_view key) const;
  const Output* layers(std::string_view key) const;

  /// Empty if there is no such input.
  const PointSet& points(std::string_view key) const;
};

struct Result {
  std::vector<Output> outputs;  ///< The main one first, unless that is a table.
  Values settings;              ///< Every parameter as it was used, with the method's own choices.
  std::vector<std::string> warnings;
  std::vector<Table> tables;
  std::map<std::string, double> statistics;

  const Output* find(std::string_view name) const;
  const Table* table(std::string_view name) const;

  void warn(const std::vector<std::string>& more) {
    warnings.insert(warnings.end(), more.begin(), more.end());
  }
};

}  // namespace geoloom
