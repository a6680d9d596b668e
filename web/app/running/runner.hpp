#pragma once

#include <memory>
#include <optional>

#include "app/bridge.hpp"
#include "project/resolver.hpp"

namespace geoloom::app {

/// The same job for one of its realizations, counted from its first.
Job forOneRealization(Job job, int realization);

/// Keeps a result up to date with a changing job.
///
/// One request is in flight at a time, and the newest job wins. While a single realization is on
/// show, only that one is computed at first; the whole ensemble follows when the gesture ends.
/// Other summaries of an ensemble that is there are only read off it.
class Runner {
 public:
  /// Takes the results that later steps may want.
  using Keeper = std::function<void(Fingerprint, std::shared_ptr<const Result>)>;

  /// The runs of different owners do not wait for each other.
  Runner(Bridge& bridge, std::string owner, Keeper keep)
      : bridge_(bridge), owner_(std::move(owner)), keep_(std::move(keep)) {}
  ~Runner() { yield(); }
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;

  struct Demand {
    const Resolved& step;
    std::optional<int> realization;  ///< The one on show, if the view needs no other.
    bool gesture = false;            ///< The pointer is down, so more changes are coming.
  };

  void setTime(double seconds) { now_ = seconds; }
  void update(const Demand& demand);

  /// Forgets a result, and stops a run, of any other method.
  void keepTo(const std::string& method);
  bool isOf(const std::string& method) const { return method_ == method; }

  /// Runs the step once, even if live mode is off, or it was cancelled or found to be long.
  void request(const Resolved& step);
  /// Stops the run, and does not start it again unasked. A search keeps its best so far.
  void cancel();
  /// Stops the run to free the engine. The next update starts it again.
  void yield();
  /// Whether the run is still of use to this step, and too far along to start again for nothing.
  bool isWorthFinishing(const Resolved& step) const;

  bool live = true;
  bool asksIfLong = false;  ///< A job of minutes first says so, and waits for `request`.
  bool keepsOwnResult = true;

  /// The latest result or preview; null before the first.
  const std::shared_ptr<const Result>& result() const { return result_; }
  /// Whether it has this realization or, for none, the whole ensemble and its summaries.
  bool holds(std::optional<int> realization) const {
    return whole_ || (realization && realization == single_);
  }
  /// Whether it is at least a part of what this step draws.
  bool hasDrawOf(const Resolved& step) const { return drawKey_ == step.drawKey; }
  bool isCurrent(const Resolved& step) const { return whole_ && key_ == step.key; }
  bool showsPreview() const { return result_ && !drawKey_; }

  bool isRunning() const { return flight_.has_value(); }
  /// The title of the earlier step that is being run, or "".
  std::string stepInFlight() const { return flight_ ? flight_->earlierTitle : ""; }
  /// Whether stopping now would leave a result.
  bool hasBest() const { return flight_ && flight_->best; }
  double progress() const { return flight_ ? flight_->progress : 0; }
  double runningFor() const { return flight_ ? now_ - flight_->start : 0; }
  double lastSeconds() const { return lastSeconds_; }

  /// Why this step failed, or "".
  std::string errorOf(const Resolved& step) const;
  /// Whether that is only because it is long.
  bool awaitsGo(const Resolved& step) const { return halted_ == step.key && isLong_; }
  /// How long, in a sentence.
  std::string forecastOf(const Resolved& step) const { return awaitsGo(step) ? error_ : ""; }
  bool wasCancelled(const Resolved& step) const { return halted_ == step.key && error_.empty(); }

 private:
  using Key = std::optional<Fingerprint>;

  struct Flight {
    Fingerprint key;
    Fingerprint drawKey;
    double start = 0;
    bool expendable = false;  ///< Something of its job is on show already.
    Key earlier;              ///< Set if it runs an earlier step, for this one's sake.
    std::string earlierTitle;
    int id = 0;
    double progress = 0;
    std::optional<Result> best;  ///< Of a search.
  };

  bool serves(const Resolved& step) const;
  void launch(const Resolved& step, std::optional<int> realization, bool expendable);
  void launchEarlier(const Resolved& step, const Resolved::Pending& earlier);
  void launchSummary(const Resolved& step);
  void halt(const InputError& error, const std::string& prefix);
  void showPreview(Result preview);
  /// As the result of the flight.
  void land(Result result, bool whole);
  void show(std::shared_ptr<const Result> result);

  Bridge& bridge_;
  std::string owner_;
  Keeper keep_;
  std::string method_;
  std::optional<Flight> flight_;
  std::shared_ptr<const Result> result_;
  Key key_;
  Key drawKey_;
  bool whole_ = false;
  bool isPartial_ = false;     ///< It is of a search that was stopped.
  std::optional<int> single_;  ///< The one realization that the result is, if it is just that.
  Key latest_;
  Key requested_;
  Key halted_;   ///< It failed or was cancelled, and is not tried again unasked.
  Key allowed_;  ///< It may be long.
  std::string error_;
  bool isLong_ = false;
  double now_ = 0;
  double lastSeconds_ = 0;
};

}  // namespace geoloom::app
