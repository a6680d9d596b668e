#pragma once

#include <chrono>
#include <functional>

#include "base/thread_pool.hpp"
#include "engine/runtime.hpp"
#include "project/resolver.hpp"

namespace geoloom {

/// Who watches a run. Both are called on the thread that started it, and neither may throw.
struct Watcher {
  /// Receives the fraction done, and returns false to cancel.
  std::function<bool(double)> progress;
  /// Receives a glimpse of a long run several times a second: a realization, perhaps unfinished, or
  /// the best result of a search so far.
  std::function<void(const Result&)> preview;
  /// The least time between two calls of `progress`.
  std::chrono::milliseconds interval{25};
};

/// This engine lacks the code of a method.
struct AbsentMethod : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Runs jobs, one at a time, and keeps the work that the next one may share.
class Engine {
 public:
  explicit Engine(int threads = 1, std::vector<Implementation> methods = allMethods())
      : methods_(std::move(methods)), pool_(threads) {}

  /// Refuses a job that is incomplete, has bad parameters or would not fit in memory.
  Cost plan(const Job& job) const;
  /// An ensemble comes without its summaries: see addSummaries. Throws InputError or Cancelled.
  Result run(const Job& job, const Watcher& watcher = {});

  // The same for the step that a project has on show. `more` stand in for its inputs.

  /// Until the steps that it draws on have run, only its parameters can be checked.
  Cost plan(const Project& project, const Inputs& more = {});
  /// Runs those steps first.
  Result run(const Project& project, const Watcher& watcher = {}, const Inputs& more = {});

 private:
  /// The prepared work of one method.
  struct Kept {
    std::string method;
    Cache cache;
    double bytes = 0;
  };

  Implementation implementationOf(std::string_view id) const;
  Resolved resolve(const Project& project, const Inputs& more);
  Cache& cacheFor(const std::string& method, double bytes);

  std::vector<Implementation> methods_;
  ThreadPool pool_;
  Resolver resolver_;
  Kept latest_;
  Kept previous_;  ///< So that two methods side by side both stay quick.
};

}  // namespace geoloom
