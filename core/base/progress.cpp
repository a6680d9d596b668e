#include "base/progress.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"

namespace geoloom {

Progress::Progress(Listener listener, std::chrono::milliseconds interval)
    : listener_(std::move(listener)), interval_(interval) {}

void Progress::advance(double fraction) {
  ticks_ += static_cast<uint64_t>(fraction * ticksPerJob);
  report();
  if (cancelled_) throw Cancelled();
}

void Progress::report() {
  if (std::this_thread::get_id() != owner_ || cancelled_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now - lastReport_ < interval_) return;
  lastReport_ = now;
  if (!listener_(std::min(1.0, static_cast<double>(ticks_) / ticksPerJob))) cancelled_ = true;
}

}  // namespace geoloom
