#include "base/fft.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "support/support.hpp"

namespace geoloom {
namespace {

Int3 wrapped(Int3 cell, Int3 size) {
  return {(cell.x + size.x) % size.x, (cell.y + size.y) % size.y, (cell.z + size.z) % size.z};
}

CyclicFilter::RowSource rowsOf(const std::vector<float>& values, Int3 size) {
  return [&values, size](int y, int z, std::span<float> row) {
    std::copy_n(&values[flatIndex(size, {0, y, z})], size.x, row.begin());
  };
}

}  // namespace

TEST_CASE("The cyclic filter equals a direct convolution") {
  const Int3 size =
      CyclicFilter::fastSize(GENERATE(Int3{1, 1, 1}, Int3{7, 11, 1}, Int3{19, 5, 3},
                                      Int3{23, 18, 1}, Int3{12, 8, 5}, Int3{36, 3, 2}));
  Random random(7);
  std::vector<float> input(cellCount(size));
  std::vector<float> kernel(input.size());
  Box::of(size).forEach([&](Int3 cell) {
    input[flatIndex(size, cell)] = static_cast<float>(random.normal());
    kernel[flatIndex(size, cell)] = kernel[flatIndex(size, wrapped(cell * -1, size))] =
        static_cast<float>(random.normal());
  });
  const CyclicFilter filter(size);
  std::vector<float> spectrum = filter.spectrum(rowsOf(kernel, size), {});
  std::vector<float> output(input.size());
  filter.apply(rowsOf(input, size), spectrum, size,
               [&](int y, int z, std::span<const float> row) {
                 std::copy(row.begin(), row.end(), &output[flatIndex(size, {0, y, z})]);
               },
               {});

  double worst = 0;
  Box::of(size).forEach([&](Int3 cell) {
    double sum = 0;
    Box::of(size).forEach([&](Int3 lag) {
      sum += kernel[flatIndex(size, lag)] * input[flatIndex(size, wrapped(cell - lag, size))];
    });
    worst = std::max(worst, std::abs(output[flatIndex(size, cell)] / volume(size) - sum));
  });
  CHECK(worst < 2e-6 * std::sqrt(volume(size)));

  const double total = filter.sumOverBins(
      spectrum, {}, [](simd::F32 values, simd::F32 counts) { return counts * values; });
  CHECK_THAT(total / volume(size), WithinAbs(kernel[0], 1e-5));
}

}  // namespace geoloom
