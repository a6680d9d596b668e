#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace geoloom {

/// Threads that live as long as the engine, because a browser cannot start one in mid-call.
class ThreadPool {
 public:
  /// `threads` counts the caller, so 1 starts none.
  explicit ThreadPool(int threads);
  ~ThreadPool();
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  int size() const { return static_cast<int>(workers_.size()) + 1; }

  /// Runs body(0) to body(count - 1), and rethrows the first exception. The caller takes part, and
  /// then calls `whileWaiting` now and again. A loop inside a loop runs on the calling thread.
  void forEach(int count, const std::function<void(int)>& body,
               const std::function<void()>& whileWaiting);

 private:
  void serve();
  void takeItems();

  std::vector<std::thread> workers_;
  std::atomic<bool> inLoop_ = false;
  std::atomic<int> next_ = 0;

  std::mutex mutex_;
  std::condition_variable started_;
  std::condition_variable finished_;
  const std::function<void(int)>* body_ = nullptr;
  int count_ = 0;
  int active_ = 0;
  unsigned loopNumber_ = 0;
  bool closing_ = false;
  std::exception_ptr failure_;
};

}  // namespace geoloom
