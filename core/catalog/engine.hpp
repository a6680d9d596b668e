#pragma once

#include <chrono>
#include <functional>

#include "base/thread_pool.hpp"
#include "catalog/chain.hpp"
#include "catalog/runtime.hpp"

namespace geoloom {

/// Who watches a run. Both are called on the thread that started it, and neither may throw.
struct Watcher {
  /// Receives the fraction done, and returns false to cancel.
  std::function<bool(double)> progress;
  /// Receives a realization of a long run a few times a second, perhaps unfinished.
  std::function<void(const Output&)> preview;
  /// The least time between two calls of `progress`.
  std::chrono::milliseconds interval{25};
};

/// Runs jobs, one at a time, and keeps the work that the next one may share.
class Engine {
 public:
  explicit Engine(int threads = 1) : pool_(threads) {}

  /// Refuses a job that is incomplete, has bad parameters or would not fit in memory. Of one that
  /// draws on earlier steps, only the parameters can be checked.
  Cost plan(const Job& job) const;

  /// Runs the steps that the job draws on, and then the job.
  /// An ensemble comes without its summaries: see addSummaries. Throws InputError or Cancelled.
  Result run(const Job& job, const Watcher& watcher = {});

 private:
  /// The prepared work of one method.
  struct Kept {
    std::string method;
    Cache cache;
    double bytes = 0;
  };

  Result runAlone(const Job& job, const Watcher& watcher);
  Cache& cacheFor(const std::string& method, double bytes);

  ThreadPool pool_;
  Feeds feeds_;
  Kept latest_;
  Kept previous_;  ///< So that two methods side by side both stay quick.
};

}  // namespace geoloom
