#pragma once

#include <functional>

namespace geoloom {

class Progress;
class ThreadPool;

/// What an algorithm runs in: threads to use, and its share of a job's progress. The default runs
/// on the calling thread and reports to nobody.
class Context {
 public:
  Context() = default;
  Context(ThreadPool* pool, Progress* progress) : pool_(pool), progress_(progress) {}

  int threads() const;

  /// The context of a step that is `share` of this one's work.
  Context part(double share) const;

  /// Reports that `fraction` of this context's work is done. Throws Cancelled.
  void advance(double fraction) const;

  void parallelFor(int count, const std::function<void(int)>& body) const;

  /// Splits 0 to count into runs of about `grain`, calls body(begin, end) for each in parallel, and
  /// advances through all of this context's work.
  void parallelRuns(int count, int grain, const std::function<void(int, int)>& body) const;

 private:
  ThreadPool* pool_ = nullptr;
  Progress* progress_ = nullptr;
  double share_ = 1;
};

}  // namespace geoloom
