#include "base/random.hpp"

#include <map>

#include "support/support.hpp"

namespace geoloom {

TEST_CASE("mix64 gives the published SplitMix64 sequence") {
  constexpr uint64_t increment = 0x9E3779B97F4A7C15;
  CHECK(mix64(1234567 + increment) == 6457827717110365317U);
  CHECK(mix64(1234567 + 2 * increment) == 3203168211198807973U);
}

TEST_CASE("A child stream does not depend on what its parent has drawn") {
  Random parent(5);
  const uint64_t before = parent.child(3).bits();
  parent.bits();
  CHECK(parent.child(3).bits() == before);
  CHECK(parent.child(4).bits() != before);
  CHECK(Random(3).child(5).bits() != before);
}

TEST_CASE("A shuffle gives every order equally often") {
  Random random(1);
  std::map<std::vector<int>, int> counts;
  for (int i = 0; i < 24'000; ++i) {
    std::vector<int> items{0, 1, 2, 3};
    random.shuffle(items);
    ++counts[items];
  }
  REQUIRE(counts.size() == 24);
  double chiSquare = 0;
  for (const auto& [order, count] : counts) chiSquare += (count - 1000.0) * (count - 1000.0) / 1000;
  CHECK(chiSquare < 49.7);  // The 99.9% point for 23 degrees of freedom.
}

}  // namespace geoloom
