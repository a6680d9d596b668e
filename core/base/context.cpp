#include "base/context.hpp"

#include <algorithm>

#include "base/progress.hpp"
#include "base/thread_pool.hpp"

namespace geoloom {

int Context::threads() const {
  return pool_ != nullptr ? pool_->size() : 1;
}

Context Context::part(double share) const {
  Context step = *this;
  step.share_ *= share;
  return step;
}

void Context::advance(double fraction) const {
  if (progress_ != nullptr) progress_->advance(fraction * share_);
}

void Context::parallelFor(int count, const std::function<void(int)>& body) const {
  if (pool_ == nullptr) {
    for (int i = 0; i < count; ++i) body(i);
    return;
  }
  pool_->forEach(count, body, [this] {
    if (progress_ != nullptr) progress_->report();
  });
}

void Context::parallelRuns(int count, int grain, const std::function<void(int, int)>& body) const {
  grain = std::max(grain, 1);
  parallelFor((count + grain - 1) / grain, [&](int run) {
    const int begin = run * grain;
    const int end = std::min(count, begin + grain);
    body(begin, end);
    advance(static_cast<double>(end - begin) / count);
  });
}

}  // namespace geoloom
