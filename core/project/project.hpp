#pragma once

#include <set>

#include "project/step.hpp"

namespace geoloom {

constexpr size_t mostSteps = 200;

/// How a volume is shown.
struct VolumeLook {
  /// "map", "block", "cut-away" or "slices". Empty for its method's usual one.
  std::string shape;
  std::optional<float> only;  ///< The one class that is drawn.
  bool bodies = false;        ///< Its bodies have a colour each.

  bool operator==(const VolumeLook&) const = default;
};

/// What one tab of the app shows.
struct View {
  Id step = 0;         ///< Without one, the tab shows its example.
  std::string output;  ///< Empty for the main one.
  int layer = 0;
  int slice = 0;
  std::string compare;  ///< The method shown beside the step's, if any.
  VolumeLook volume;

  bool operator==(const View&) const = default;
};

using Ids = std::set<Id>;

/// The one document: all that is needed to compute each result again and show it as it was.
struct Project {
  static constexpr int format = 3;

  std::vector<SharedDataset> datasets;
  std::vector<Step> steps;  ///< Each refers only to those before it.
  std::map<std::string, View, std::less<>> views;
  std::string tab;  ///< The one on show. Its step is the one that the command line runs.

  /// Datasets are compared by their addresses.
  bool operator==(const Project&) const = default;

  // Each of these is null if there is none.
  SharedDataset dataset(Id id) const;
  const Step* step(Id id) const;
  Step* step(Id id);

  View& view() { return views[tab]; }
  const View& view() const { return views.at(tab); }
  Step& shown() { return *step(view().step); }
  const Step& shown() const { return *step(view().step); }

  Id freeId() const;
  /// Under a new id, and with a number after a name that is taken.
  Id add(Dataset dataset);
  /// At the end. Refuses a step beyond the limit.
  Id add(Step step);
  /// Adds the datasets and steps of another project, and returns its views with their new ids.
  std::map<std::string, View, std::less<>> add(const Project& other);
  /// Puts it in place of the one with its id.
  void replace(Dataset dataset);
  /// Removes a dataset or a step, and every reference to it.
  void remove(Id id);

  /// A step and all that it draws on.
  Ids upstreamOf(Id step) const;
  /// All steps that links join to this one, either way.
  Ids chainOf(Id step) const;
  /// Moves steps down as far as their links demand. There must be no circle.
  void sortSteps();
};

/// One step of a method, with nothing set.
Project projectOf(const Method& method);

}  // namespace geoloom
