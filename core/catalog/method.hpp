#pragma once

#include <string>
#include <vector>

#include "catalog/arguments.hpp"
#include "catalog/job.hpp"

namespace geoloom {

/// What an input is to its method. The app decides by this where a dropped file goes, how the input
/// is shown, and which output of another method can fill it.
enum class Role {
  // Points.
  data,          ///< What the result is conditioned to, or learned from.
  heldOut,       ///< The same kind of points, kept apart for scores.
  instruments,   ///< Sources and receivers, or wells.
  measurements,  ///< A table of what the instruments recorded.
  // One grid.
  trainingImage,
  truth,        ///< What the result should recover.
  overlay,      ///< A map over the result's grid, which steers the method from place to place.
  picture,      ///< Grey values, to be thresholded.
  surface,      ///< A map of heights.
  realization,  ///< Another method's result, to analyse.
  map,          ///< Any other.
  // Several layers.
  candidates,     ///< Training images, which need not share a grid.
  attributes,     ///< Variables, in no particular order.
  probabilities,  ///< One source: a map for each class.
  sources,        ///< Any number of those.
  ensemble,
  volumes,
};

struct InputSpec {
  std::string key;
  std::string label;
  std::string help;
  Role role = Role::data;
  bool required = false;
  bool painted = false;  ///< The app offers its brushes for it.
  /// It says what the geology looks like, and not where. The example's thus serves any data.
  bool suitsAnyData = false;
  bool allColumns = false;  ///< Its points keep their table's other columns as attributes.
  /// Which of those the job makes use of. Null is all.
  bool (*usesColumn)(const Job&, std::string_view name) = nullptr;
  std::vector<Category> markers;                  ///< The kinds of its instruments.
  PointSet (*layOut)(const Geometry&) = nullptr;  ///< Their usual places on a grid.
  std::vector<std::string> madeBy;  ///< The methods that are commonly put before, to make it.

  float measuredAt = 0;  ///< For measurements: the kind of instrument at each row's position.

  InputKind kind() const;
  bool isPainted() const { return painted || role == Role::trainingImage; }
  bool holdsProbabilities() const { return role == Role::probabilities || role == Role::sources; }
  /// Whether its classes are those of the result, and so must agree with other such inputs'.
  bool sharesClasses() const;
};

enum class OutputKind {
  variable,     ///< A map in the units of the data.
  spread,       ///< A map of a variance or a deviation.
  probability,  ///< A map from 0 to 1.
  diagram,      ///< A grid of lags or frequencies, and not of places.
  origins,      ///< A map of cell numbers of the training image.
  table,
};

enum class OutputRole {
  none,
  perRealization,  ///< Layers or rows for each realization, which batches of a run can join.
  summary,         ///< It is read off the realizations.
  perClass,        ///< A map of each class's probability.
  likeliest,       ///< The best guess at each cell's class.
  truth,
};

/// How a diagram is coloured.
enum class DiagramColours { sequential, aboutZero, phase, variogram };

struct OutputSpec {
  std::string name;
  std::string label;
  std::string help;
  OutputKind kind = OutputKind::variable;
  std::string needs;  ///< The parameter or input without which it is not made.
  OutputRole role = OutputRole::none;
  DiagramColours colours = DiagramColours::sequential;
  /// Why a run may lack it, where `needs` does not tell: "its variable is not categorical".
  const char* lacking = "";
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

/// What a method takes and gives. The app links this and the method's Presentation, without the
/// algorithms.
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

  // Each of these is null if there is none.
  const InputSpec* input(std::string_view key) const;
  const InputSpec* input(Role role) const;
  const OutputSpec* output(std::string_view name) const;
  const OutputSpec* output(OutputRole role) const;
  const Parameter* parameter(std::string_view key) const { return findParameter(parameters, key); }

  bool takes(Key key) const { return parameter(key.name) != nullptr; }
  /// Whether it draws realizations, and its summaries can be read off them.
  bool simulates() const { return output(OutputRole::summary) != nullptr; }
  const OutputSpec& firstMap() const;
  /// The output that best serves as another method's input, or null.
  const OutputSpec* usualOutputFor(const InputSpec& input) const;
};

/// Layers in the way that an input takes them.
Output stackedAs(const InputSpec& input, Output first, const Output& second);

/// With the value 1 for a source or an injector, and else 0. In a file those are the positive
/// numbers, or the words that start with s, t or i.
PointSet standardInstruments(const PointSet& points);

}  // namespace geoloom
