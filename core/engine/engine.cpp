#include "engine/engine.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/progress.hpp"
#include "catalog/ensemble.hpp"

namespace geoloom {
namespace {

void warnOfIdleParameters(const Job& job, const Arguments& arguments, Result& result) {
  for (const Parameter& parameter : findMethod(job.method).parameters) {
    const auto given = job.parameters.find(parameter.key());
    if (given == job.parameters.end() || given->second == parameter.defaultValue ||
        arguments.isRelevant(parameter))
      continue;
    const std::string& choice = parameter.relevantIf.key;
    result.warnings.push_back(concat('"', parameter.key(), "\" has no effect while \"", choice,
                                     "\" is ", valueText(arguments.values().at(choice)), "."));
  }
}

/// Passes on a few previews a second, from the thread that may call the watcher.
class PreviewGate {
 public:
  explicit PreviewGate(const Watcher& watcher) : watcher_(watcher) {}

  void offer(const std::function<Result()>& make) {
    if (!watcher_.preview || std::this_thread::get_id() != owner_) return;
    const Clock::time_point start = Clock::now();
    if (start < due_) return;
    const Result preview = make();
    watcher_.preview(preview);
    // A large one also takes the page longer to show.
    const std::chrono::milliseconds pause(
        std::clamp<size_t>(preview.outputs.front().values.size() / 200, 80, 250));
    due_ = start + std::max<Clock::duration>(pause, 10 * (Clock::now() - start));
  }

 private:
  using Clock = std::chrono::steady_clock;

  const Watcher& watcher_;
  std::thread::id owner_ = std::this_thread::get_id();
  Clock::time_point due_ = Clock::now() + std::chrono::milliseconds(250);
};

}  // namespace

Implementation Engine::implementationOf(std::string_view id) const {
  const size_t index = &findMethod(id) - catalog().data();
  if (methods_[index].run == nullptr) throw AbsentMethod(concat("This engine lacks ", id, "."));
  return methods_[index];
}

Cost Engine::plan(const Job& job) const {
  const Arguments arguments = checkJob(job);

  for (const InputSpec& input : findMethod(job.method).inputs) {
    if (input.required && !job.inputs.contains(input.key)) {
      refuse(job.method, " needs \"", input.key, "\", its ", lowercase(input.label),
             ". Give one, or start from the example.");
    }
  }
  const Cost cost = implementationOf(job.method).cost(job, arguments);
  const double threads = std::min<double>(pool_.size(), arguments.numberOr(param::realizations, 1));
  const double bytes = cost.bytes + threads * cost.bytesPerThread;
  if (bytes > limits::jobBytes) {
    refuse("This job needs about ", rounded(bytes / 1e9, 2), " GB of memory, and the limit is ",
           limits::jobBytes / 1e9,
           " GB. Ask for fewer realizations, or use a smaller grid or image.");
  }
  return cost;
}

Cache& Engine::cacheFor(const std::string& method, double bytes) {
  if (latest_.method != method) std::swap(latest_, previous_);
  if (latest_.method != method) latest_ = {method};
  latest_.bytes = bytes;
  if (latest_.bytes + previous_.bytes > limits::jobBytes / 4) previous_ = {};
  return latest_.cache;
}

Resolved Engine::resolve(const Project& project, const Inputs& more) {
  Resolved resolved = resolver_.resolve(project, project.shown(), more);
  checkJob(resolved.job);
  if (!resolved.error.empty()) refuse(resolved.error);
  return resolved;
}

Cost Engine::plan(const Project& project, const Inputs& more) {
  const Resolved resolved = resolve(project, more);
  return resolved.pending ? Cost{} : plan(resolved.job);
}

Result Engine::run(const Project& project, const Watcher& watcher, const Inputs& more) {
  Resolved resolved = resolve(project, more);
  const Ids steps = project.upstreamOf(project.shown().id);
  // Before any work, which an engine that has the method would do again.
  for (const Id step : steps) implementationOf(project.step(step)->method);
  double done = 0;
  double share = 1 / static_cast<double>(steps.size());
  Watcher part{nullptr, nullptr, watcher.interval};
  if (watcher.progress)
    part.progress = [&](double fraction) {
      return watcher.progress(done + share * std::min(fraction, 1.0));
    };
  for (; resolved.pending; done += share) {
    const Resolved::Pending earlier = *resolved.pending;
    resolver_.keep(earlier.key,
                   std::make_shared<const Result>(withFileName(
                       "Step " + inQuotes(earlier.title), [&] { return run(earlier.job, part); })));
    resolved = resolve(project, more);
  }
  share = 1 - done;
  part.preview = watcher.preview;
  Result result = run(resolved.job, part);
  result.warn(resolved.notes);
  return result;
}

Result Engine::run(const Job& job, const Watcher& watcher) {
  Cache& cache = cacheFor(job.method, plan(job).bytes);
  Progress progress(watcher.progress, watcher.interval);
  PreviewGate previews(watcher);
  const Runtime runtime{Context(&pool_, watcher.progress ? &progress : nullptr), cache,
                        [&](const std::function<Result()>& make) { previews.offer(make); }};
  const Arguments arguments = checkJob(job);
  Result result = implementationOf(job.method).run(job, arguments, runtime);
  warnOfIdleParameters(job, arguments, result);
  return result;
}

}  // namespace geoloom
