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

/// Inputs never change once they are shared, so a copy of a job, as for undo, costs next to
/// nothing.
using GridInput = std::shared_ptr<const Grid>;
using PointsInput = std::shared_ptr<const PointSet>;
using LayersInput = std::shared_ptr<const Output>;
using Input = std::variant<PointsInput, GridInput, LayersInput>;
using Inputs = std::map<std::string, Input, std::less<>>;

/// In the order of Input's alternatives.
enum class InputKind { points, grid, layers };

/// An output of an earlier step, as an input.
struct Link {
  std::string step;
  std::string output;
  /// One layer of a map, or one variable of a table of points. Without it, the first or, for an
  /// input of layers, all.
  std::optional<int> layer;

  bool operator==(const Link&) const = default;
};

/// All that a result depends on.
struct Job {
  std::string method;
  Values parameters;
  Inputs inputs;

  // The rest is for a step of a chain. See chain.hpp.
  /// An input of layers may have several links. A linked input is in `inputs` once it is known.
  std::map<std::string, std::vector<Link>, std::less<>> links;
  std::string name;
  std::string note;         ///< For the reader of a guided example.
  std::vector<Job> before;  ///< The other steps, which have none of their own.
  std::vector<Job> after;
  Inputs delivered;  ///< What the links last gave.

  /// Whether the values of linked inputs are known yet makes no difference.
  bool operator==(const Job& other) const;
  bool isChained() const { return !before.empty() || !after.empty() || !links.empty(); }

  /// Null if there is no such input.
  const Grid* grid(std::string_view key) const;
  const Output* layers(std::string_view key) const;

  /// Empty if there is no such input.
  const PointSet& points(std::string_view key) const;
};

/// For messages: `Step "From wells"`.
std::string stepLabel(const Job& step);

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
