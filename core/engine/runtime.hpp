#pragma once

#include <functional>

#include "base/context.hpp"
#include "catalog/fingerprint.hpp"
#include "catalog/job.hpp"
#include "engine/cache.hpp"

namespace geoloom {

/// A job that takes longer says so before it starts.
constexpr double longJobSeconds = 120;

/// A rough forecast, made before anything is allocated.
struct Cost {
  double bytes = 0;           ///< Held for the whole job.
  double bytesPerThread = 0;  ///< Held by each realization in the making.
  double seconds = 0;         ///< On one thread.

  friend Cost operator+(Cost a, Cost b) {
    return {a.bytes + b.bytes, a.bytesPerThread + b.bytesPerThread, a.seconds + b.seconds};
  }
};

/// What the engine lends a method for one run.
struct Runtime {
  Context context;
  Cache& cache;

  /// Offers a glimpse of a long run, to be made only if it is wanted. Any thread may call it.
  std::function<void(const std::function<Result()>&)> offerPreview;

  Runtime part(double share) const { return {context.part(share), cache, offerPreview}; }
};

}  // namespace geoloom
