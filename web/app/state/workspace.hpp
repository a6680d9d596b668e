#pragma once

#include "app/state/history.hpp"
#include "app/state/runner.hpp"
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

/// A tab of the app: a project, its history and its result.
class Workspace {
 public:
  Workspace(Bridge& bridge, const Method& method);

  Project project;
  Runner runner;
  History history;

  const Method& method() const { return findMethod(project.job.method); }
  const Grid* image() const { return project.job.grid("ti"); }
  const PointSet& data() const { return project.job.points("data"); }

  /// Called once a frame.
  void update(bool gesture);

  /// A parameter's value: the user's, else the method's last choice, else its default.
  std::optional<Value> valueOf(std::string_view key) const;
  int realizations() const;

  /// The grid that the job asks for, or the last good one if it asks for the impossible.
  Geometry geometry() const;

  /// The view's output or, until that is computed, a realization. Empty before the first result.
  std::optional<Shown> shown() const;

  /// The realization on show or, while a summary is, the first.
  std::optional<Shown> shownRealization() const;

  /// The training image's classes, or none if it is absent or continuous.
  const std::vector<Category>& palette() const;

  const Summary& dataSummary() const;

  /// The realization that the view asks for, or none if it asks for a summary.
  std::optional<int> viewedRealization() const;

  /// Whether the view may ask for this output. The mean of three or more class codes means nothing.
  bool offers(std::string_view output) const;

  /// Sets a parameter, and forgets those that it makes irrelevant.
  void set(const std::string& key, Value value);

  void setImage(Grid image);

  /// Replaces the data by an edited copy. The grid is pinned, so that it does not chase them.
  void editData(std::vector<Datum> edited);

  /// Takes a new training image, and fits the grid and the example's wells to it.
  void adoptImage(const GridInput& image);

  /// Takes new data, and fits the grid and the model's scale to them.
  void adoptData(const PointsInput& points);

  void adoptProject(Project opened);
  const Job& example() const { return example_; }

 private:
  bool hasExampleData() const;

  Job example_;
  mutable PointsInput summarySource_;
  mutable Summary summary_;
  mutable GridInput paletteSource_;
  mutable std::vector<Category> palette_;
};

}  // namespace geoloom::app
