#include "app/running/runner.hpp"

#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "catalog/ensemble.hpp"

namespace geoloom::app {
namespace {

/// An outdated request that is younger than this is left to finish, so that a drag shows results
/// all along. An older one is cancelled.
constexpr double patienceSeconds = 0.3;

/// A copy of an ensemble's result, with other summaries in place of its own.
Result withSummaries(const Method& method, Result result, Result summaries) {
  std::erase_if(result.outputs,
                [&](const Output& each) { return isSummary(method, *method.output(each.name)); });
  for (Output& each : summaries.outputs) result.outputs.push_back(std::move(each));
  result.settings = std::move(summaries.settings);
  return result;
}

}  // namespace

Job forOneRealization(Job job, int realization) {
  job.parameters.set(param::first, job.parameters.get(param::first).value_or(0) + realization);
  job.parameters.set(param::realizations, 1);
  return job;
}

bool Runner::serves(const Resolved& step) const {
  if (!flight_) return false;
  return flight_->earlier ? step.pending && step.pending->key == flight_->earlier
                          : flight_->drawKey == step.drawKey;
}

bool Runner::isWorthFinishing(const Resolved& step) const {
  return serves(step) && runningFor() > patienceSeconds;
}

void Runner::update(const Demand& demand) {
  const Resolved& step = demand.step;
  keepTo(step.job.method);
  if (std::exchange(latest_, step.key) != step.key && halted_ != step.key) halted_.reset();
  if (!step.error.empty()) return yield();
  // An earlier step goes on for as long as this one needs it.
  if (flight_ && flight_->earlier && serves(step)) flight_->key = step.key;
  const bool onlySummaries = whole_ && hasDrawOf(step);
  const bool wanted = (live || requested_ == step.key || onlySummaries) && halted_ != step.key;
  if (flight_ && !serves(step) && (wanted || isCurrent(step)) &&
      (flight_->expendable || runningFor() > patienceSeconds))
    yield();
  if (flight_ || !wanted || isCurrent(step)) return;
  if (onlySummaries) return launchSummary(step);
  if (step.pending) return launchEarlier(step, *step.pending);
  if (!hasDrawOf(step)) {
    launch(step,
           step.job.parameters.get(param::realizations) > 1 ? demand.realization : std::nullopt,
           false);
  } else if (!demand.gesture || !demand.realization) {
    launch(step, std::nullopt, true);
  }
}

std::string Runner::errorOf(const Resolved& step) const {
  if (halted_ != step.key || !step.error.empty()) return step.error;
  return isLong_ ? error_ + " Press Run to start it, or ask for less." : error_;
}

void Runner::keepTo(const std::string& method) {
  if (std::exchange(method_, method) == method) return;
  yield();
  show(nullptr);
}

void Runner::request(const Resolved& step) {
  if (isPartial_) show(result_);
  if (awaitsGo(step)) allowed_ = step.key;
  requested_ = step.key;
  halted_.reset();
}

void Runner::cancel() {
  if (!flight_) return;
  if (flight_->best && flight_->key == latest_) {
    flight_->best->warnings.push_back(
        concat("Stopped at ", std::floor(100 * progress()), "%. This is the best so far."));
    lastSeconds_ = runningFor();
    bridge_.cancel(flight_->id);
    land(std::move(*flight_->best), true);
    isPartial_ = true;
  }
  yield();
  halted_ = latest_;
  error_.clear();
  isLong_ = false;
}

void Runner::yield() {
  if (flight_) bridge_.cancel(flight_->id);
  flight_.reset();
}

void Runner::launch(const Resolved& step, std::optional<int> realization, bool expendable) {
  flight_ = {step.key, step.drawKey, now_, expendable};
  const auto onResult = [this, realization, key = step.drawKey](Result result) {
    lastSeconds_ = runningFor();
    land(std::move(result), !realization);
    single_ = realization;
    if (whole_ && keepsOwnResult) keep_(key, result_);
  };
  const int id = bridge_.run(realization ? forOneRealization(step.job, *realization) : step.job,
                             {[this](double fraction) { flight_->progress = fraction; },
                              [this](Result preview) { showPreview(std::move(preview)); }, onResult,
                              [this](const InputError& error) { halt(error, ""); }},
                             {.owner = owner_, .mayBeLong = !asksIfLong || allowed_ == step.key});
  flight_->id = id;
}

void Runner::launchEarlier(const Resolved& step, const Resolved::Pending& earlier) {
  flight_ = {step.key, step.drawKey, now_, false, earlier.key, earlier.title};
  const int id = bridge_.run(
      earlier.job,
      {[this](double fraction) { flight_->progress = fraction; }, [](const Result& /*preview*/) {},
       [this, key = earlier.key](Result result) {
         flight_.reset();
         keep_(key, std::make_shared<const Result>(std::move(result)));
       },
       [this, title = earlier.title](const InputError& error) {
         halt(error, concat("Step ", inQuotes(title), ": "));
       }},
      {.owner = owner_, .forCharts = false, .mayBeLong = !asksIfLong || allowed_ == step.key});
  flight_->id = id;
}

void Runner::launchSummary(const Resolved& step) {
  const Method& method = findMethod(method_);
  Values settings = withoutSummaries(method, result_->settings);
  settings.insert(step.job.parameters.begin(), step.job.parameters.end());
  flight_ = {step.key, step.drawKey, now_, true};
  const int id =
      bridge_.summarize(result_->outputs.front(), settings, owner_,
                        {.onResult =
                             [this, &method](Result summaries) {
                               land(withSummaries(method, *result_, std::move(summaries)), true);
                               // The copy takes the old one's place there too.
                               if (keepsOwnResult && drawKey_) keep_(*drawKey_, result_);
                             },
                         .onError = [this](const InputError& error) { halt(error, ""); }});
  flight_->id = id;
}

void Runner::halt(const InputError& error, const std::string& prefix) {
  halted_ = flight_->key;
  error_ = prefix + error.what();
  isLong_ = error.suggestion.key == "patience";
  flight_.reset();
}

void Runner::showPreview(Result preview) {
  // What is on show of this very job is better than a glimpse of another realization.
  if (!flight_ || flight_->expendable) return;
  if (preview.settings.empty() && result_) preview.settings = result_->settings;
  const Method& method = findMethod(method_);
  // A search may add the model that it stands at, which is no output of its method.
  std::vector<float> current;
  if (method.output(preview.outputs.back().name) == nullptr) {
    current = std::move(preview.outputs.back().values);
    preview.outputs.pop_back();
  }
  if (presentationOf(method).searches && !preview.tables.empty()) flight_->best = preview;
  if (!current.empty()) preview.outputs.front().values = std::move(current);
  show(std::make_shared<const Result>(std::move(preview)));
}

void Runner::land(Result result, bool whole) {
  show(std::make_shared<const Result>(std::move(result)));
  key_ = flight_->key;
  drawKey_ = flight_->drawKey;
  whole_ = whole;
  flight_.reset();
}

void Runner::show(std::shared_ptr<const Result> result) {
  result_ = std::move(result);
  key_ = drawKey_ = std::nullopt;
  whole_ = isPartial_ = false;
  single_.reset();
}

}  // namespace geoloom::app
