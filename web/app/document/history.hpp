#pragma once

#include <vector>

#include "catalog/job.hpp"

namespace geoloom::app {

/// The memory that the jobs' inputs take. One that they share counts once.
size_t inputBytes(const std::vector<Job>& jobs);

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

  const std::vector<Job>& snapshots() const { return steps_; }

 private:
  std::vector<Job> steps_;
  size_t current_ = 0;
};

}  // namespace geoloom::app
