#include "base/thread_pool.hpp"

#include <chrono>
#include <utility>

namespace geoloom {

ThreadPool::ThreadPool(int threads) {
  for (int i = 1; i < threads; ++i) workers_.emplace_back([this] { serve(); });
}

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  started_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

void ThreadPool::forEach(int count, const std::function<void(int)>& body,
                         const std::function<void()>& whileWaiting) {
  if (workers_.empty() || count < 2 || inLoop_.exchange(true)) {
    for (int i = 0; i < count; ++i) body(i);
    return;
  }
  std::unique_lock lock(mutex_);
  body_ = &body;
  count_ = count;
  next_ = 0;
  ++loopNumber_;
  lock.unlock();
  started_.notify_all();
  takeItems();

  lock.lock();
  while (!finished_.wait_for(lock, std::chrono::milliseconds(20), [&] { return active_ == 0; })) {
    lock.unlock();
    whileWaiting();
    lock.lock();
  }
  body_ = nullptr;
  inLoop_ = false;
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void ThreadPool::serve() {
  unsigned lastLoop = 0;
  std::unique_lock lock(mutex_);
  while (true) {
    started_.wait(lock, [&] { return closing_ || (body_ != nullptr && loopNumber_ != lastLoop); });
    if (closing_) return;
    lastLoop = loopNumber_;
    ++active_;
    lock.unlock();
    takeItems();
    lock.lock();
    if (--active_ == 0) finished_.notify_one();
  }
}

void ThreadPool::takeItems() {
  try {
    for (int i = next_++; i < count_; i = next_++) (*body_)(i);
  } catch (...) {
    next_ = count_;
    const std::lock_guard lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
  }
}

}  // namespace geoloom
