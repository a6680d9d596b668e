#pragma once

#include <vector>

#include "catalog/job.hpp"

namespace geoloom::app {

/// Undo and redo, as snapshots of the job. Snapshots share their unchanged inputs.
class History {
 public:
  explicit History(Job start) : steps_{std::move(start)} {}

  /// Records the job as a step if it has changed. Called between gestures, it makes each one step.
  void commit(const Job& job);

  bool canUndo() const { return current_ > 0; }
  bool canRedo() const { return current_ + 1 < steps_.size(); }
  void undo(Job& job);
  void redo(Job& job);

 private:
  std::vector<Job> steps_;
  size_t current_ = 0;
};

}  // namespace geoloom::app
