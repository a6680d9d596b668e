#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <thread>

namespace geoloom {

/// How far a job has come, and whether it should stop. Any thread may advance it; the listener is
/// called only on the thread that made it, which in a browser is the one that can reach the page.
class Progress {
 public:
  /// Receives the fraction done and returns false to cancel. It must not throw.
  using Listener = std::function<bool(double)>;

  explicit Progress(Listener listener,
                    std::chrono::milliseconds interval = std::chrono::milliseconds(25));

  /// Throws Cancelled once the listener has asked to stop.
  void advance(double fraction);

  /// Calls the listener if this is its thread and the interval has passed.
  void report();

 private:
  static constexpr double ticksPerJob = 0x1p48;

  Listener listener_;
  std::chrono::milliseconds interval_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point lastReport_ = std::chrono::steady_clock::now();
  std::atomic<uint64_t> ticks_ = 0;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace geoloom
