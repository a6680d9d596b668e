#pragma once

#include <vector>

#include "project/project.hpp"

namespace geoloom::app {

/// The memory that the projects' data take. What they share counts once.
size_t dataBytes(const std::vector<const Project*>& projects);

/// Undo and redo, as snapshots of the project. Snapshots share their unchanged data, and a change
/// of view is no step.
class History {
 public:
  explicit History(Project start = {}) : snapshots_{{std::move(start)}} {}

  /// Records the project as a step if it has changed. Called between gestures, it makes each one
  /// step.
  void commit(const Project& project);
  bool isAt(const Project& project) const;
  /// Takes a change into the present step.
  void amend(const Project& project) { snapshots_[current_].project = project; }

  bool canUndo() const { return current_ > 0; }
  bool canRedo() const { return current_ + 1 < snapshots_.size(); }
  // Each goes to the tab in which the change was made.
  void undo(Project& project);
  void redo(Project& project);

  std::vector<const Project*> projects() const;

 private:
  struct Snapshot {
    Project project;
    std::string tab;  ///< That was on show when it was made.
  };

  void goTo(size_t index, Project& project);

  std::vector<Snapshot> snapshots_;
  size_t current_ = 0;
};

}  // namespace geoloom::app
