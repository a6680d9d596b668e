#include "engine/engine.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/progress.hpp"
#include "methods/all.hpp"
#include "methods/common/ensemble.hpp"

namespace geoloom {
namespace {

constexpr auto codeOf = [](auto method) { return Implementation{method.cost, method.run}; };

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

std::vector<Implementation> allMethods() {
  return collectFromMethods<Implementation>(codeOf);
}
std::vector<Implementation> basicMethods() {
  return collectFromBasicMethods<Implementation>(codeOf);
}

Implementation Engine::implementationOf(std::string_view id) const {
  const size_t index = &findMethod(id) - catalog().data();
  if (index >= methods_.size()) throw AbsentMethod(concat("This engine lacks ", id, "."));
  return methods_[index];
}

Cost Engine::plan(const Job& job) const {
  const Arguments arguments = checkJob(job);
  if (job.delivered.size() < job.links.size()) return {};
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

Result Engine::run(const Job& job, const Watcher& watcher) {
  checkJob(job);
  // Before any work, which an engine that has the method would do again.
  implementationOf(job.method);
  for (const Job& step : job.before) implementationOf(step.method);
  Job fed = job;
  double done = 0;
  double share = 1 / (1 + static_cast<double>(job.before.size()));
  Watcher part{nullptr, nullptr, watcher.interval};
  if (watcher.progress)
    part.progress = [&](double fraction) {
      return watcher.progress(done + share * std::min(fraction, 1.0));
    };
  for (; const std::optional<Feeds::Due> due = feeds_.fill(fed); done += share) {
    feeds_.add(due->key, std::make_shared<const Result>(withFileName(
                             stepLabel(due->job), [&] { return runAlone(due->job, part); })));
  }
  share = 1 - done;
  part.preview = watcher.preview;
  fed.links.clear();
  Result result = runAlone(fed, part);
  result.warn(feeds_.warnings(fed));
  return result;
}

Result Engine::runAlone(const Job& job, const Watcher& watcher) {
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
