#include "base/context.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/progress.hpp"
#include "base/thread_pool.hpp"
#include "support/support.hpp"

namespace geoloom {

TEST_CASE("Nested parallel loops run every item once") {
  ThreadPool pool(threadsUpTo(GENERATE(1, 2, 5)));
  const Context context(&pool, nullptr);
  std::vector<std::atomic<int>> visits(300);
  for (int round = 0; round < 20; ++round) {
    context.parallelFor(
        30, [&](int i) { context.parallelFor(10, [&](int j) { ++visits[10 * i + j]; }); });
  }
  CHECK(std::all_of(visits.begin(), visits.end(), [](const auto& count) { return count == 20; }));
}

TEST_CASE("An exception on any thread reaches the caller, and the pool lives on") {
  ThreadPool pool(threadsUpTo(3));
  const Context context(&pool, nullptr);
  CHECK_REFUSED(context.parallelFor(50,
                                    [](int i) {
                                      if (i == 37) refuse("item ", i);
                                    }),
                "item 37");
  std::atomic<int> sum = 0;
  context.parallelFor(10, [&](int i) { sum += i; });
  CHECK(sum == 45);
}

TEST_CASE("Parts add up to the whole, and a listener can cancel") {
  std::vector<double> seen;
  Progress progress([&](double done) { return seen.emplace_back(done) < 0.9; }, {});
  const Context context(nullptr, &progress);
  context.part(0.5).part(0.5).advance(1);
  context.part(0.5).parallelRuns(4, 2, [](int, int) {});
  CHECK(seen == std::vector{0.25, 0.5, 0.75});
  CHECK_THROWS_AS(context.advance(0.25), Cancelled);
}

}  // namespace geoloom
