#include "app/running/runner.hpp"

#include <utility>

#include "base/text.hpp"

namespace geoloom::app {
namespace {

/// An outdated request that is younger than this is left to finish, so that a drag shows results
/// all along. An older one is cancelled.
constexpr double patienceSeconds = 0.3;

double numberIn(const Job& job, std::string_view key, double otherwise) {
  const auto found = job.parameters.find(key);
  return found != job.parameters.end() ? std::get<double>(found->second) : otherwise;
}

}  // namespace

void Runner::feed(Job& job) {
  if (job == fed_ && job.inputs == fed_.inputs) return;
  due_.reset();
  brokenLink_.clear();
  try {
    due_ = feeds_.fill(job);
  } catch (const InputError& error) {
    brokenLink_ = error.what();
  }
  stepWarnings_ = feeds_.warnings(job);
  fed_ = job;
}

void Runner::inherit(const Runner& other) {
  feeds_ = other.feeds_;
  if (other.whole_) feeds_.addOwn(other.resultJob_, other.result_);
  fed_ = {};
}

void Runner::update(const Demand& demand) {
  const Job& job = demand.job;
  keepTo(job.method);
  if (latest_ != job) {
    latest_ = job;
    if (halted_ != job) halted_ = {};
  }
  if (!brokenLink_.empty()) {
    yield();
    halted_ = job;
    error_ = brokenLink_;
    isLong_ = false;
  }
  // An earlier step goes on for as long as the job needs it.
  if (flight_ && due_ && flight_->step == due_->key) flight_->job = job;
  const bool wanted = (live || requested_ == job) && halted_ != job;
  if (flight_ && flight_->job != job && (wanted || isCurrent(job)) &&
      (flight_->expendable || runningFor() > patienceSeconds)) {
    yield();
  }
  if (flight_ || !wanted || isCurrent(job)) return;
  if (due_) {
    launchStep(job, *due_);
  } else if (resultJob_ != job) {
    launch(job, numberIn(job, "realizations", 1) > 1 ? demand.realization : std::nullopt, false);
  } else if (!demand.gesture || !demand.realization) {
    launch(job, std::nullopt, true);
  }
}

std::string Runner::errorOf(const Job& job) const {
  if (halted_ != job) return "";
  return isLong_ ? error_ + " Press Run to start it, or ask for less." : error_;
}

void Runner::keepTo(const std::string& method) {
  if (std::exchange(method_, method) == method) return;
  yield();
  show({}, {}, false);
  result_.reset();
}

void Runner::request(const Job& job) {
  if (std::exchange(isPartial_, false)) resultJob_ = {};
  if (awaitsGo(job)) allowed_ = job;
  requested_ = job;
  halted_ = {};
}

void Runner::cancel() {
  if (!flight_) return;
  if (flight_->best && flight_->job == latest_) {
    flight_->best->warnings.push_back(
        concat("Stopped at ", std::floor(100 * progress()), "%. This is the best so far."));
    lastSeconds_ = runningFor();
    show(std::move(*flight_->best), latest_, true);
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

void Runner::launch(const Job& job, std::optional<int> realization, bool expendable) {
  Job sent = job;
  if (realization) {
    sent.parameters["first"] = numberIn(job, "first", 0) + *realization;
    sent.parameters["realizations"] = 1.0;
  }
  flight_ = {0, job, now_, expendable};
  const int id = bridge_.run(sent,
                             {[this](double fraction) { flight_->progress = fraction; },
                              [this](Result preview) { showPreview(std::move(preview)); },
                              [this, realization](Result result) {
                                lastSeconds_ = runningFor();
                                show(std::move(result), flight_->job, !realization);
                                single_ = realization;
                                flight_.reset();
                              },
                              [this](const InputError& error) { halt(error, ""); }},
                             {.mayBeLong = !asksIfLong || allowed_ == job});
  flight_->id = id;
}

void Runner::launchStep(const Job& job, const Feeds::Due& due) {
  flight_ = {.job = job, .start = now_, .step = due.key};
  const int id = bridge_.run(
      due.job,
      {[this](double fraction) { flight_->progress = fraction; }, [](const Result& /*preview*/) {},
       [this, key = due.key](Result result) {
         feeds_.add(key, std::make_shared<const Result>(std::move(result)));
         fed_ = {};
         flight_.reset();
       },
       [this, step = stepLabel(due.job)](const InputError& error) { halt(error, step + ": "); }},
      {.forCharts = false, .mayBeLong = !asksIfLong || allowed_ == job});
  flight_->id = id;
}

void Runner::halt(const InputError& error, const std::string& prefix) {
  halted_ = flight_->job;
  error_ = prefix + error.what();
  isLong_ = error.suggestion.key == "patience";
  flight_.reset();
}

void Runner::showPreview(Result preview) {
  // What is on show of this very job is better than a glimpse of another realization.
  if (!flight_ || flight_->expendable) return;
  if (preview.settings.empty() && result_) preview.settings = result_->settings;
  std::vector<float> current;
  if (preview.outputs.back().name == "current") {
    current = std::move(preview.outputs.back().values);
    preview.outputs.pop_back();
  }
  if (preview.table("objective") != nullptr) flight_->best = preview;
  if (!current.empty()) preview.outputs.front().values = std::move(current);
  show(std::move(preview), {}, false);
}

void Runner::show(Result result, const Job& job, bool whole) {
  result_ = std::make_shared<const Result>(std::move(result));
  resultJob_ = job;
  whole_ = whole;
  isPartial_ = false;
  single_.reset();
  if (whole && !job.after.empty()) feeds_.addOwn(job, result_);
}

}  // namespace geoloom::app
