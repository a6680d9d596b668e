#pragma once

#include <memory>
#include <optional>

#include "app/bridge.hpp"
#include "project/chain.hpp"

namespace geoloom::app {

/// Keeps a result up to date with a changing job.
///
/// One request is in flight at a time, and the newest job wins. While a single realization is on
/// show, only that one is computed at first; the whole ensemble follows when the gesture ends.
class Runner {
 public:
  explicit Runner(Bridge& bridge) : bridge_(bridge) {}
  ~Runner() { yield(); }
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;

  struct Demand {
    const Job& job;
    std::optional<int> realization;  ///< The one on show, if the view needs no other.
    bool gesture = false;            ///< The pointer is down, so more changes are coming.
  };

  void setTime(double seconds) { now_ = seconds; }
  /// Gives the job what is known of its linked inputs. The updates that follow fetch the rest.
  void feed(Job& job);
  /// Takes over the results of another's steps, so that they need not be made again.
  void inherit(const Runner& other);
  void update(const Demand& demand);

  /// Forgets a result, and stops a run, of any other method.
  void keepTo(const std::string& method);

  /// Runs the job once, even if live mode is off, or the job was cancelled or found to be long.
  void request(const Job& job);

  /// Stops the run, and does not start this job again unasked. A search keeps its best so far.
  void cancel();

  /// Stops the run to free the engine. The next update starts it again.
  void yield();

  bool live = true;
  bool asksIfLong = false;  ///< A job of minutes first says so, and waits for `request`.

  /// The latest result or preview; null before the first.
  const std::shared_ptr<const Result>& result() const { return result_; }
  const Job& resultJob() const { return resultJob_; }

  /// Those of the earlier steps.
  const std::vector<std::string>& stepWarnings() const { return stepWarnings_; }
  /// The name of the earlier step that is being run, or "".
  std::string stepInFlight() const {
    return flight_ && flight_->step && due_ ? due_->job.name : "";
  }
  /// Whether the result has this realization or, for none, the whole ensemble and its summaries.
  bool holds(std::optional<int> realization) const {
    return whole_ || (realization && realization == single_);
  }

  bool isCurrent(const Job& job) const { return whole_ && resultJob_ == job; }

  bool isRunning() const { return flight_.has_value(); }
  bool showsPreview() const { return result_ && resultJob_.method.empty(); }
  /// Whether stopping now would leave a result.
  bool hasBest() const { return flight_ && flight_->best; }
  double progress() const { return flight_ ? flight_->progress : 0; }
  double runningFor() const { return flight_ ? now_ - flight_->start : 0; }
  double lastSeconds() const { return lastSeconds_; }

  /// Why this job failed, or "".
  std::string errorOf(const Job& job) const;
  /// Whether that is only because it is long.
  bool awaitsGo(const Job& job) const { return halted_ == job && isLong_; }
  /// How long, in a sentence.
  std::string forecastOf(const Job& job) const { return awaitsGo(job) ? error_ : ""; }
  bool wasCancelled(const Job& job) const { return halted_ == job && error_.empty(); }

 private:
  struct Flight {
    int id = 0;
    Job job;
    double start = 0;
    bool expendable = false;  ///< Something of its job is on show already.
    double progress = 0;
    std::optional<Fingerprint> step;  ///< Set if it runs an earlier step, for the job's sake.
    std::optional<Result> best;       ///< Of a search.
  };

  void launch(const Job& job, std::optional<int> realization, bool expendable);
  void launchStep(const Job& job, const Feeds::Due& due);
  void halt(const InputError& error, const std::string& prefix);
  void showPreview(Result preview);
  void show(Result result, const Job& job, bool whole);

  Bridge& bridge_;
  std::string method_;
  std::optional<Flight> flight_;
  std::shared_ptr<const Result> result_;
  Job resultJob_;
  bool whole_ = false;
  bool isPartial_ = false;     ///< It is of a search that was stopped.
  std::optional<int> single_;  ///< The one realization that the result is, if it is just that.
  Job latest_;
  Job requested_;
  Job halted_;  ///< It failed or was cancelled, and is not tried again unasked.
  std::string error_;
  bool isLong_ = false;
  Job allowed_;  ///< It may be long.
  double now_ = 0;
  double lastSeconds_ = 0;

  Feeds feeds_;
  Job fed_;  ///< As `feed` left it.
  std::optional<Feeds::Due> due_;
  std::string brokenLink_;
  std::vector<std::string> stepWarnings_;
};

}  // namespace geoloom::app
