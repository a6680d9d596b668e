#include "spectral/white_noise.hpp"

#include <algorithm>
#include <cmath>

#include "stats/variogram/grid_variogram.hpp"
#include "support/support.hpp"

namespace geoloom {

TEST_CASE("White noise is standard normal, tails included, and uncorrelated") {
  const Int3 size{500, 400, 2};
  std::vector<float> values(cellCount(size));
  const WhiteNoise noise(Random(11));
  Box::of({1, size.y, size.z}).forEach([&](Int3 row) {
    noise.fill(-250, row.y, row.z, std::span(values).subspan(flatIndex(size, row), size.x));
  });
  const double n = volume(size);
  for (const double z : {-3.8, -3.0, -2.0, -1.0, -0.3, 0.0, 0.6, 1.5, 2.9, 3.5}) {
    const double expected = std::erfc(-z / std::numbers::sqrt2) / 2;
    const auto below = std::count_if(values.begin(), values.end(), [z](float v) { return v < z; });
    CHECK_THAT(static_cast<double>(below) / n,
               WithinAbs(expected, 4 * std::sqrt(expected * (1 - expected) / n)));
  }
  for (const Int3 lag : {Int3{1, 0, 0}, Int3{2, 0, 0}, Int3{4, 0, 0}, Int3{128, 0, 0},
                         Int3{0, 1, 0}, Int3{1, 1, 0}, Int3{0, 0, 1}}) {
    CHECK_THAT(gridVariogram(size, values, lag), WithinAbs(1, 4 * std::sqrt(4 / n)));
  }
}

TEST_CASE("A cell's noise does not depend on where its row starts") {
  const WhiteNoise noise(Random(2));
  std::vector<float> whole(13);
  std::vector<float> part(6);
  noise.fill(-5, -3, 1, whole);
  noise.fill(2, -3, 1, part);
  CHECK(std::equal(part.begin(), part.end(), whole.begin() + 7));
}

}  // namespace geoloom
