#include "spectral/polyspectra.hpp"

#include <cmath>

#include "base/random.hpp"
#include "stats/correlation.hpp"
#include "stats/cumulants.hpp"
#include "stats/summary.hpp"
#include "support/patterns.hpp"

namespace geoloom {
namespace {

Grid skewedNoise(Int3 size, uint64_t seed) {
  Random random(seed);
  return gridOf(size, [&](Int3 /*cell*/) { return std::exp(random.normal() / 2); });
}

Grid shifted(const Grid& grid, Int3 shift) {
  const Int3 size = grid.geometry.size;
  return gridOf(size, [&](Int3 cell) { return grid.values[wrappedIndex(size, cell + shift)]; });
}

/// The mean product of the centred grid at some lags, wrapped round or over known cells.
double plainMoment(const Grid& grid, std::initializer_list<Int3> lags, bool wraps) {
  const Int3 size = grid.geometry.size;
  const double mean = summarize(grid.values).mean;
  std::vector<double> products;
  Box::of(size).forEach([&](Int3 cell) {
    double product = 1;
    for (const Int3 lag : lags)
      product *= wraps || contains(size, cell + lag)
                     ? grid.values[wrappedIndex(size, cell + lag)] - mean
                     : NAN;
    products.push_back(product);
  });
  return summarize(products).mean;
}

std::complex<double> turnOf(Int3 size, Int3 k, Int3 lag) {
  return std::polar(1.0, 360 * degree * (1.0 * k.x * lag.x / size.x + 1.0 * k.y * lag.y / size.y));
}

/// A head and a shank, in a frame so wide that the sum over frequencies is close to an integral.
Grid bolt(int start, double scale, double gain) {
  return gridOf({2048, 1, 1}, [=](Int3 cell) {
    const double along = (cell.x - start) / scale;
    return gain * (along < 0 || along >= 48 ? 0 : along < 12 ? 3 : 1);
  });
}

}  // namespace

TEST_CASE("The polyspectra are the transforms of the circular moments") {
  const Int3 size{5, 4, 1};
  const Grid grid = skewedNoise(size, 1);
  const Polyspectra spectra(grid);
  const auto lags =
      GENERATE(std::array<Int3, 3>{}, std::array<Int3, 3>{{{1, 0, 0}, {2, 3, 0}, {-1, 1, 0}}});
  const Int3 a = lags[0];
  const Int3 b = lags[1];
  const Int3 c = lags[2];
  std::complex<double> second;
  std::complex<double> third;
  std::complex<double> fourth;
  Box::of(size).forEach([&](Int3 p) {
    second += spectra.power(p) * turnOf(size, p, a) / 20.0;
    Box::of(size).forEach([&](Int3 q) {
      const std::complex<double> turn = turnOf(size, p, a) * turnOf(size, q, b);
      third += spectra.bispectrum(p, q) * turn / 400.0;
      Box::of(size).forEach([&](Int3 r) {
        fourth += spectra.trispectrum(p, q, r) * turn * turnOf(size, r, c) / 8000.0;
      });
    });
  });
  // At lag 0 these are ΣP / N = the variance and ΣB / N² = the mean cube.
  CHECK(std::abs(second - plainMoment(grid, {{}, a}, true)) < 1e-10);
  CHECK(std::abs(third - plainMoment(grid, {{}, a, b}, true)) < 1e-10);
  CHECK(std::abs(fourth - plainMoment(grid, {{}, a, b, c}, true)) < 1e-10);
}

TEST_CASE("The bispectrum ignores cyclic shifts") {
  const Grid grid = skewedNoise({9, 8, 3}, 2);
  const Polyspectra own(grid);
  const Polyspectra moved(shifted(grid, {4, 1, 2}));
  Box::of({9, 8, 3}).forEach([&](Int3 k) {
    CHECK(std::abs(own.bispectrum(k, {2, -1, 1}) - moved.bispectrum(k, {2, -1, 1})) < 1e-10);
  });
  CHECK(std::abs(own.wave({1, 0, 0}) - moved.wave({1, 0, 0})) > 0.1);
}

TEST_CASE("Cumulants equal a plain sum and a masked FFT, and have their symmetries") {
  const Int3 size{13, 11, 1};
  Grid grid = skewedNoise(size, 3);
  grid.values[40] = grid.values[77] = missing;
  const Cumulants cumulants(grid);
  const Int3 a{2, -1, 0};
  const double mean = summarize(grid.values).mean;
  std::vector<double> fields[4];  // z, its mask, z(u) z(u + a), and its mask
  Box::of(size).forEach([&](Int3 cell) {
    const double z = grid.at(cell) - mean;
    const double pair = contains(size, cell + a) ? z * (grid.at(cell + a) - mean) : NAN;
    for (int i = 0; i < 4; ++i) {
      const double value = i < 2 ? z : pair;
      fields[i].push_back(std::isnan(value) ? 0 : i % 2 == 0 ? value : 1);
    }
  });
  const Int3 torus{25, 24, 1};
  const std::vector<double> sums = correlate<double>(torus, size, fields[2], size, fields[0]);
  const std::vector<double> counts = correlate<double>(torus, size, fields[3], size, fields[1]);
  Box::around({}, {4, 4, 0}).forEach([&](Int3 b) {
    const double third = cumulants.third(a, b);
    CHECK_THAT(third, WithinAbs(plainMoment(grid, {{}, a, b}, false), 1e-10));
    CHECK_THAT(third,
               WithinAbs(sums[wrappedIndex(torus, b)] / counts[wrappedIndex(torus, b)], 1e-10));
    CHECK_THAT(third, WithinAbs(cumulants.third(b, a), 1e-10));
    CHECK_THAT(third, WithinAbs(cumulants.third(a * -1, b - a), 1e-10));
  });

  const Cumulants::Maps maps = cumulants.maps({1, 0, 0}, {1, 1, 0}, 3);
  Box::of({4, 4, 1}).forEach([&](Int3 at) {
    const Int3 p{at.x, 0, 0};
    const Int3 q{at.y, at.y, 0};
    const auto pair = [&](Int3 from, Int3 to) { return plainMoment(grid, {{}, to - from}, false); };
    CHECK_THAT(maps.third.at(at), WithinAbs(plainMoment(grid, {{}, p, q}, false), 1e-7));
    CHECK_THAT(
        maps.fourth.at(at),
        WithinAbs(plainMoment(grid, {{}, p, q, p + q}, false) - pair({}, p) * pair(q, p + q) -
                      pair({}, q) * pair(p, p + q) - pair({}, p + q) * pair(p, q),
                  1e-7));
  });
}

TEST_CASE("A Gaussian field has no cumulants beyond the second, and channels do") {
  const auto largest = [](const Grid& grid) {
    const Cumulants::Maps maps = Cumulants(grid).maps({1, 0, 0}, {0, 1, 0}, 4);
    const double variance = summarize(grid.values).variance;
    const std::vector<float> zeros(25);
    return std::pair(largestDifference(maps.third.values, zeros) / std::pow(variance, 1.5),
                     largestDifference(maps.fourth.values, zeros) / (variance * variance));
  };
  // About 10,000 independent values: standard errors of √(6 / n) = 0.025 and √(24 / n) = 0.05.
  const auto [third, fourth] =
      largest(gaussianField({{"grid", Numbers{300, 300}}, {"range", 4.0}}));
  CHECK(third < 0.1);
  CHECK(fourth < 0.2);
  CHECK(largest(galleryImage("channels")).first > 0.7);
}

TEST_CASE("Three squares in an L give a far peak, which turns negative without one of them") {
  const auto farPeak = [](const std::vector<Int3>& corners) {
    Grid grid = filledGrid({60, 60, 1}, -0.07);
    for (const Int3 corner : corners)
      Box{corner, corner + Int3{7, 7, 0}}.forEach([&](Int3 cell) { grid.at(cell) = 0.8; });
    return Cumulants(grid).third({40, 0, 0}, {0, 40, 0});
  };
  CHECK(farPeak({{6, 6, 0}, {46, 6, 0}, {6, 46, 0}, {46, 46, 0}, {26, 26, 0}}) > 0.05);
  CHECK(farPeak({{6, 6, 0}, {6, 46, 0}, {46, 46, 0}, {26, 26, 0}}) < 0);
}

TEST_CASE("The phase recursion returns the image, shifted by the first phase") {
  Grid grid = skewedNoise(GENERATE(Int3{31, 1, 1}, Int3{16, 21, 1}, Int3{6, 7, 8}), 5);
  // Rectangles have whole lines of absent waves, which break a single chain.
  if (GENERATE(false, true)) {
    grid = gridOf({24, 24, 1}, [](Int3 cell) {
      return cell.x >= 3 && cell.x < 9 && cell.y >= 5 && cell.y < 13;
    });
    REQUIRE(std::abs(Polyspectra(grid).wave({4, 0, 0})) < 1e-12);
  }
  const Int3 shift{5, grid.geometry.size.y / 3, grid.geometry.size.z / 2};
  const auto rebuilt = recoverByRecursion(Polyspectra(grid), shift);
  CHECK(largestDifference(rebuilt.value(), shifted(grid, shift).values) < 1e-12);
}

TEST_CASE("The shape feature ignores shift, gain and nearly scale, and a mirror flips it") {
  const double slope = GENERATE(1.0, 1. / 16);
  const double feature = shapeFeature(bolt(100, 1, 1), slope);
  CHECK(std::abs(feature) > 0.005);
  CHECK_THAT(shapeFeature(bolt(237, 1, 4), slope), WithinAbs(feature, 1e-9));
  for (const double scale : {0.5, 2.0})
    CHECK_THAT(shapeFeature(bolt(100, scale, 1), slope), WithinAbs(feature, 0.02));
  Grid mirrored = bolt(100, 1, 1);
  std::reverse(mirrored.values.begin(), mirrored.values.end());
  CHECK_THAT(shapeFeature(mirrored, slope), WithinAbs(-feature, 1e-9));
}

TEST_CASE("Polyspectra reads the direction of an image, a realization and scattered data") {
  const Grid turned = cutOut(warped(galleryImage("channels"), {45}), {75, 75, 0}, {130, 130, 1});
  const Job none{"polyspectra", {{"reach", 4.0}}};
  const Result ofImage = runJob(withInput(none, "ti", shared(turned)));
  CHECK_THAT(ofImage.statistics.at("azimuth"), WithinAbs(135, 10));
  CHECK_THAT(ofImage.statistics.at("bandAzimuth"), WithinAbs(135, 10));
  const double p = summarize(turned.values).mean;
  CHECK_THAT(ofImage.statistics.at("skewness"),
             WithinAbs((1 - 2 * p) / std::sqrt(p * (1 - p)), 1e-5));
  CHECK(runJob(withInput(withInput(none, "ti", shared(galleryImage("lenses"))), "realization",
                         shared(turned)))
            .outputs[0]
            .values == ofImage.outputs[0].values);
  const Result ofData =
      runJob(withInput(none, "data", std::make_shared<const PointSet>(sampleCells(turned, 800))));
  CHECK_THAT(ofData.statistics.at("azimuth"), WithinAbs(ofImage.statistics.at("azimuth"), 10));
  const Output thin = runJob(withInput(none, "ti", shared(skewedNoise({20, 20, 2}, 1)))).outputs[0];
  CHECK(summarize(thin.layer(0)).count == 25);
  CHECK(summarize(thin.layer(5)).count == 4);
  CHECK_REFUSED(runJob(none), "needs \"ti\", \"realization\" or \"data\"");
  CHECK_REFUSED(runJob(withInput(none, "ti", shared(skewedNoise({8, 8, 1}, 1)))),
                "needs a grid of 9 cells");
}

}  // namespace geoloom
