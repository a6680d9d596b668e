#pragma once

#include "app/running/trace_probe.hpp"
#include "catalog/presentation/recording.hpp"

namespace geoloom::app {

class Workspace;

/// Plays the making of the realization on show, step by step.
class Replay {
 public:
  Replay(Bridge& bridge, const std::string& tab) : probe_(bridge, tab) {}

  bool isOn = false;

  /// Has the run recorded, once the result is there. Called once a frame.
  void update(const Workspace& workspace, bool gesture);

  /// Null until the run has been recorded.
  const Recording* recording() const { return recording_.get(); }
  /// Why it will not be, or "".
  const std::string& error() const { return probe_.error(); }

  int steps() const { return recording_ ? recording_->steps() : 0; }
  int position() const { return position_; }
  /// There must be a step.
  const Recording::Frame& frame() const { return frame_; }
  void seek(int step);

  bool isPlaying() const { return playing_ && recording_; }
  /// From the start if it is at the end.
  void play();
  void pause() { playing_ = false; }
  /// It starts slowly enough to follow, and then speeds up, so that any run takes under a minute.
  void advance(double seconds);

 private:
  TraceProbe probe_;
  std::shared_ptr<const Result> run_;
  std::unique_ptr<Recording> recording_;
  Recording::Frame frame_;
  int position_ = -1;
  bool playing_ = false;
  double exact_ = 0;  ///< The position while playing.
};

}  // namespace geoloom::app
