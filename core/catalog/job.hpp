#pragma once

#include <memory>
#include <optional>
#include <span>

#include "catalog/output.hpp"
#include "catalog/parameter.hpp"
#include "catalog/table.hpp"
#include "io/view.hpp"
#include "model/points.hpp"

namespace geoloom {

/// Inputs never change once they are shared, so a copy of a job costs next to nothing.
using GridInput = std::shared_ptr<const Grid>;
using PointsInput = std::shared_ptr<const PointSet>;
using LayersInput = std::shared_ptr<const Output>;
using Input = std::variant<PointsInput, GridInput, LayersInput>;
using Inputs = std::map<std::string, Input, std::less<>>;

/// In the order of Input's alternatives.
enum class InputKind { points, grid, layers };

/// All that a result depends on, in the plain form that a method reads.
struct Job {
  std::string method;
  Values parameters;
  Inputs inputs;

  /// Inputs are compared by their addresses.
  bool operator==(const Job& other) const = default;

  /// Null if there is no such input.
  const Grid* grid(std::string_view key) const;
  const Output* layers(std::string_view key) const;

  /// Empty if there is no such input.
  const PointSet& points(std::string_view key) const;

  bool has(std::string_view key) const { return inputs.find(key) != inputs.end(); }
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
