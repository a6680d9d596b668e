#include "app/running/replay.hpp"

#include <algorithm>
#include <utility>

#include "app/workspace.hpp"

namespace geoloom::app {

void Replay::update(const Workspace& workspace, bool gesture) {
  probe_.keepTo(isOn ? workspace.job() : Job{});
  const bool isDue = isOn && workspace.isCurrent() && (recording_ || !gesture);
  const std::shared_ptr<const Result> run =
      isDue ? probe_.ask(workspace.job(), workspace.view().layer, param::replay.name) : nullptr;
  if (std::exchange(run_, run) == run) return;
  recording_ =
      run ? workspace.presentation().recording(run, workspace.image()->geometry.size) : nullptr;
  frame_ = {};
  position_ = -1;
  if (steps() > 0) seek(0);
  play();
}

void Replay::seek(int step) {
  step = std::clamp(step, 0, steps() - 1);
  if (std::exchange(position_, step) != step) frame_ = recording_->frameAt(step);
}

void Replay::play() {
  playing_ = steps() > 0;
  if (playing_ && position_ == steps() - 1) seek(0);
  exact_ = position_;
}

void Replay::advance(double seconds) {
  if (!isPlaying()) return;
  exact_ += (2 + exact_ / 4) * std::min(seconds, 0.25);
  seek(static_cast<int>(exact_));
  playing_ = position_ < steps() - 1;
}

}  // namespace geoloom::app
