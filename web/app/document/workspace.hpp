#pragma once

#include "app/document/history.hpp"
#include "app/running/replay.hpp"
#include "app/running/runner.hpp"
#include "app/running/trace_probe.hpp"
#include "app/running/weight_probe.hpp"
#include "catalog/catalog.hpp"
#include "model/colour_map.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {

/// One map or volume of a result, ready to draw.
struct Shown {
  std::shared_ptr<const Result> result;
  const Output* output = nullptr;
  size_t layer = 0;

  std::span<const float> values() const { return output->layer(layer); }
};

/// Whether an output has a layer for each realization. An empty name is the main output.
bool isOfOneRealization(std::string_view output);

/// A view's output or, until that is computed, the main one. Empty before the first result.
std::optional<Shown> shownOf(const Runner& runner, const View& view);

/// The main output: the realization on show or, while another output is, the first.
std::optional<Shown> mainOf(const Runner& runner, const View& view);

/// A tab of the app: a project, its history and its result.
class Workspace {
 public:
  Workspace(Bridge& bridge, const Method& method);

  const std::string name;  ///< A step of its chain may be a method of another tab.

  Project project;
  Runner runner;
  Runner rival;  ///< Of the method that the view compares with.
  WeightProbe probe;
  History history;

  TraceProbe traces;
  TraceProbe replays;
  bool showsReplay = false;
  std::optional<Replay> replay;  ///< Of the realization on show, once it has been recorded.

  /// The input that is on show, and that a dropped file becomes.
  std::string sheet = "ti";

  const Method& method() const { return findMethod(project.job.method); }
  /// The input that the brushes paint.
  std::string imageKey() const;
  const Grid* image() const { return project.job.grid(imageKey()); }
  /// The points that are edited on the result: the data, or a method's instruments.
  const PointSet& data() const { return project.job.points(pointsKey()); }

  /// Whether the data lie in the result's coordinates, so that they can be shown and edited on it.
  bool hasDataOnResult() const {
    return method().input(pointsKey()) != nullptr && method().output("points") == nullptr;
  }
  /// Whether the job has an input that is not from an example.
  bool hasOwn(std::string_view input) const;

  /// The methods of this tab, in the catalogue's order.
  std::vector<const Method*> methods() const;

  /// The job of the method that is compared with, or null.
  const Job* rivalJob() const { return rivalJob_.method.empty() ? nullptr : &rivalJob_; }

  /// Brings the view and the results into line with the job's method. Called before drawing.
  void settle();

  /// Called once a frame.
  void update(bool gesture);

  /// A parameter's value: the user's, else its default, else the method's last choice.
  std::optional<Value> valueOf(std::string_view key) const;
  int realizations() const;

  /// The grid that the job asks for, or the last good one if it asks for the impossible.
  Geometry geometry() const;

  std::optional<Shown> shown() const { return shownOf(runner, project.view); }
  std::optional<Shown> shownRealization() const { return mainOf(runner, project.view); }

  /// The classes of the training image or else of the result; none for a continuous variable.
  const std::vector<Category>& palette() const;
  const Summary& dataSummary() const;
  /// There must be an image.
  const Summary& imageSummary() const;

  /// The realization that the view asks for, or none if it asks for another output.
  std::optional<int> viewedRealization() const;

  /// The map that an empty view stands for.
  const OutputSpec& mainOutput() const;

  /// Whether an output means anything here. The mean of three or more class codes does not.
  bool suits(const OutputSpec& output) const;

  /// Whether the view may ask for it. A summary takes more than one realization.
  bool offers(const OutputSpec& output) const;

  /// Sets a parameter, and forgets those that it makes irrelevant. A change to one part of a fitted
  /// model, or to one tau, holds the others where they are.
  void set(const std::string& key, Value value);

  /// Whether the model is the user's, and there is enough to fit one to instead.
  bool canRefit() const;
  void refit();

  void setImage(Grid image);

  /// Replaces the data by an edited copy. The grid is pinned, so that it does not chase them.
  void editData(PointSet edited);

  // In workspace_instruments.cpp.
  std::string pointsKey() const;
  const std::vector<Category>& pointClasses() const;
  /// The user's table of travel times or rates. It may be empty.
  const PointSet& measurements() const;

  // In workspace_inputs.cpp.
  /// The input that a file of points, or of grids, would become. Null if there is none.
  const InputSpec* inputFor(const Input& data) const;
  /// Whether any step has an input that is not from an example.
  bool hasOwnWork() const;
  /// Layers add to the user's earlier ones. The example's inputs go unless the new one fits them.
  void adoptInput(const std::string& key, Input input);

  // In workspace_adopt.cpp.

  /// Takes a new training image, and fits the grid and the example's wells to it.
  void adoptImage(const GridInput& image);
  /// Takes new data, and fits the grid and the model to them.
  void adoptData(const PointsInput& points);
  /// Adds to the user's attributes, or replaces the example's. Refuses another grid than theirs.
  void adoptAttributes(const Output& layers);
  void adoptProject(Project opened);
  /// Goes on with the same work in another method. An example leads to the other's example.
  void switchMethod(const Method& other);

  const Job& example() const { return exampleOf(project.job.method); }
  const Job& exampleOf(const std::string& id) const;
  const std::map<std::string, Job>& openedExamples() const { return examples_; }
  /// So that inputs which come from there are still known for examples.
  void lendExamples(const Workspace& other) {
    examples_.insert(other.examples_.begin(), other.examples_.end());
  }

 private:
  /// Lays them out to suit the truth, unless the user has placed some on it.
  void placeInstruments();
  void studyImage() const;
  void leaveExample();
  void followJob();
  void settleRival();
  void setWeights(const std::string& key, const Value& value);
  bool isFromExample(const Input& input) const;
  void pinGrid(const Geometry& grid);
  void pinModel();
  void updateReplay(bool gesture);

  Input placed_;  ///< The instruments that were last laid out.
  Job rivalJob_;
  Job rivalSource_;
  Job settled_;
  mutable std::map<std::string, Job> examples_;
  mutable PointsInput summarySource_;
  mutable Summary summary_;
  mutable GridInput paletteSource_;
  mutable std::vector<Category> palette_;
  mutable Summary imageSummary_;
};

}  // namespace geoloom::app
