#pragma once

#include <string>
#include <vector>

#include "catalog/arguments.hpp"
#include "catalog/job.hpp"

namespace geoloom {

struct InputSpec {
  std::string key;
  std::string label;
  std::string help;
  InputKind kind = InputKind::points;
  bool required = false;
  bool anySize = false;  ///< Its layers need not share a grid, and are padded with unknown cells.
  bool painted = false;  ///< The app offers its brushes for it.
  bool allColumns = false;        ///< Its points keep their file's other columns as attributes.
  std::vector<Category> markers;  ///< The kinds of its points, if those are instruments.
};

enum class OutputKind {
  variable,     ///< A map in the units of the data.
  spread,       ///< A map of a variance or a deviation.
  probability,  ///< A map from 0 to 1.
  diagram,      ///< A grid of lags or frequencies, and not of places.
  origins,      ///< A map of cell numbers of the training image.
  table,
};

struct OutputSpec {
  std::string name;
  std::string label;
  std::string help;
  OutputKind kind = OutputKind::variable;
  std::string needs;  ///< The parameter or input without which it is not made.
};

std::vector<OutputSpec> joinedOutputs(std::initializer_list<std::vector<OutputSpec>> lists);

/// A single number that a run reports.
struct StatisticSpec {
  std::string name;
  std::string label;  ///< Empty if the app need not show it.
  std::string help;
};

/// The group of the parameters that ask for an output. The app sets them beside that output.
constexpr const char* summariesGroup = "Summaries";

/// A method as data. It holds no code, so the app can link the catalogue without the algorithms.
struct Method {
  std::string id;
  std::string title;
  std::string workspace;
  std::string summary;
  std::string citation;
  std::vector<InputSpec> inputs;
  std::vector<Parameter> parameters;
  std::vector<OutputSpec> outputs;  ///< The main one first.
  std::vector<StatisticSpec> statistics;

  const InputSpec* input(std::string_view key) const;
  const OutputSpec* output(std::string_view name) const;
  bool takes(std::string_view key) const { return findParameter(parameters, key) != nullptr; }
  /// Whether its inputs are its own, and not the image and data that a workspace's methods share.
  bool standsAlone() const { return workspace != "Patterns" && workspace != "Fields"; }
};

const std::vector<Method>& catalog();

/// Refuses an id that the catalogue lacks.
const Method& findMethod(std::string_view id);

/// A key means the same kind of input in every method that takes it.
InputKind kindOfInput(std::string_view key);

/// Whether an input is a map of each class's probability.
inline bool takesProbabilities(std::string_view key) {
  return key == "probabilities" || key == "primary" || key == "secondary" || key == "further";
}
/// Null if no method takes it.
const InputSpec* findInput(std::string_view key);

/// A job that runs as it is, and shows the method at its best.
Job exampleJob(std::string_view id);

/// Refuses unknown or bad parameters, and unknown inputs or those of the wrong kind.
Arguments checkJob(const Job& job);

}  // namespace geoloom
