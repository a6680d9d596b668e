#pragma once

#include "app/document/document.hpp"
#include "app/running/comparison.hpp"
#include "app/running/replay.hpp"
#include "app/running/trace_probe.hpp"
#include "app/running/weight_probe.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {

/// A tab of the app: it shows one step of the document, and keeps that step's result up to date.
/// The changes that a user makes are in document/, and what is read off a result in running/.
class Workspace {
 public:
  Workspace(Bridge& bridge, Document& shared, const std::string& tab);

  const std::string name;  ///< A step of its chain may be a method of another tab.
  Document& document;

  Runner runner;
  Comparison comparison;
  WeightProbe weights;
  TraceProbe traces;
  Replay replay;

  std::string input;            ///< The one that is on show.
  bool inputWasChosen = false;  ///< The user has turned to it since the last file came.

  View& view() const { return document.view(name); }
  const Step& step() const { return *document.project().step(view().step); }
  Step& editStep() { return document.edit(view().step); }
  const Method& method() const { return findMethod(step().method); }
  const Presentation& presentation() const { return presentationOf(method()); }

  /// The step as it would be run now. Its inputs live at least until the next `update`.
  const Resolved& resolved() const;
  const Job& job() const { return resolved().job; }
  bool isCurrent() const { return runner.isCurrent(resolved()); }

  /// Brings the view and the results into line with the step's method. Called before drawing.
  void settle();
  /// Called once a frame, while it is on show.
  void update(bool gesture);
  /// And while it is not. A run that is under way goes on.
  void rest();

  /// A parameter's value: the user's, else its default, else the method's last choice.
  std::optional<Value> valueOf(std::string_view key) const;
  template <std::derived_from<Key> Typed>
  std::optional<typename Typed::Type> valueOf(const Typed& key) const {
    const std::optional<Value> value = valueOf(key.name);
    return value ? std::optional(key.decode(*value)) : std::nullopt;
  }

  /// The grid that the job asks for, or the last good one if it asks for the impossible.
  Geometry geometry() const;

  /// The first dataset of an input, and the variable that it takes. Null if it has none.
  SharedDataset datasetOf(std::string_view key) const;
  size_t variableOf(std::string_view key) const;
  /// Empty if the method has no such input.
  const PointSet& points(Role role) const;

  /// The input that the brushes paint, or null.
  const InputSpec* imageInput() const;
  const Grid* image() const;
  /// Its least and greatest value. There must be an image.
  std::pair<double, double> imageRange() const;
  /// The classes of the image or else of the result; none for a continuous variable.
  const std::vector<Category>& palette() const;

  /// What the method's ModelHooks say. They pass over all the data, so they are asked only once.
  struct ModelFacts {
    bool canFit = false;
    double usualSill = 1;
  };
  const ModelFacts& modelFacts() const;

 private:
  void settleInput();

  mutable Resolved resolved_;
  mutable std::vector<Inputs> outdated_;
  mutable std::pair<int, Id> resolvedAt_{-1, 0};  ///< The document's revision, and the step.
  mutable std::optional<Geometry> geometry_;
  mutable std::pair<std::weak_ptr<const Grid>, Summary> imageSummary_;
  mutable std::optional<ModelFacts> modelFacts_;
  std::pair<Id, std::string> settled_;  ///< The step, and its method.
};

}  // namespace geoloom::app
