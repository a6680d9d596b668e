#include "model/covariance.hpp"

#include <cmath>

#include "base/random.hpp"
#include "support/support.hpp"

namespace geoloom {
namespace {

Covariance single(Structure structure) {
  return Covariance({0, {structure}});
}

constexpr StructureType allTypes[] = {StructureType::spherical, StructureType::exponential,
                                      StructureType::gaussian, StructureType::cubic,
                                      StructureType::matern};

}  // namespace

TEST_CASE("Each model follows its formula, with the practical range") {
  const double r = GENERATE(0.0, 1e-4, 0.1, 0.5, 0.99, 1.0, 2.5);
  const auto at = [r](StructureType type, double smoothness = 1) {
    return single({.type = type, .range = {10, 10, 10}, .smoothness = smoothness})(
        {6 * r, 0, 8 * r});
  };
  const double s = std::min(r, 1.0);
  CHECK_THAT(at(StructureType::spherical), WithinAbs(1 - 1.5 * s + 0.5 * std::pow(s, 3), 1e-13));
  CHECK_THAT(at(StructureType::exponential), WithinRel(std::exp(-3 * r), 1e-13));
  CHECK_THAT(at(StructureType::gaussian), WithinRel(std::exp(-3 * r * r), 1e-13));
  CHECK_THAT(at(StructureType::cubic), WithinAbs(1 - 7 * s * s + 8.75 * std::pow(s, 3) -
                                                     3.5 * std::pow(s, 5) + 0.75 * std::pow(s, 7),
                                                 1e-13));
  CHECK_THAT(at(StructureType::matern, 0.5), WithinAbs(std::exp(-3 * r), 1e-9));
}

#ifdef __cpp_lib_math_special_functions
TEST_CASE("The Matérn model agrees with the standard library's Bessel function") {
  const double nu = GENERATE(0.2, 1.0, 1.5, 4.0, 10.0);
  const auto exact = [nu](double x) {
    return std::pow(2, 1 - nu) / std::tgamma(nu) * std::pow(x, nu) * std::cyl_bessel_k(nu, x);
  };
  double scale = 0.01;
  for (double step = 16; step > 1e-13; step /= 2)
    scale += exact(scale + step) > std::exp(-3) ? step : 0;
  const Matern matern(nu);
  for (const double r : {1e-6, 1e-3, 0.02, 0.3, 1.0, 1.7})
    CHECK_THAT(matern(r), WithinAbs(exact(scale * r), 1e-7));
}
#endif

TEST_CASE("Azimuth runs clockwise from north, and dip upward") {
  const double c = std::cos(30 * degree);
  const Covariance level = single({.range = {40, 10, 2}, .azimuth = 30});
  CHECK_THAT(level(Point{0.5, c, 0} * 20), WithinAbs(0.3125, 1e-12));
  CHECK_THAT(level(Point{c, -0.5, 0} * 5), WithinAbs(0.3125, 1e-12));
  CHECK_THAT(level({0, 0, 1}), WithinAbs(0.3125, 1e-12));
  CHECK(level(Point{-0.5, c, 0} * 20) == 0);
  const Covariance dipping = single({.range = {40, 10, 2}, .azimuth = 90, .dip = 30});
  CHECK_THAT(dipping(Point{c, 0, 0.5} * 20), WithinAbs(0.3125, 1e-12));
  const Covariance tilted = single({.range = {40, 10, 2}, .tilt = 90});
  CHECK_THAT(tilted({0, 0, 5}), WithinAbs(0.3125, 1e-12));
}

TEST_CASE("The sill is the nugget plus the partial sills") {
  const Covariance nested(
      {0.2, {{.partialSill = 0.5}, {.type = StructureType::cubic, .partialSill = 2}}});
  CHECK_THAT(nested({}), WithinRel(2.7));
  CHECK_THAT(nested({1e-9, 0, 0}), WithinAbs(2.5, 1e-8));
}

TEST_CASE("A vector row equals the covariance cell by cell, and is nil beyond the reach") {
  const StructureType type = GENERATE(from_range(allTypes));
  Random random(3);
  for (int trial = 0; trial < 6; ++trial) {
    const Covariance covariance = single({type,
                                          2,
                                          {random.uniform(2, 30), random.uniform(2, 9), 4},
                                          random.uniform(0, 360),
                                          random.uniform(-40, 40),
                                          random.uniform(-40, 40)});
    const Point first{random.uniform(-30, 0), random.uniform(-4, 4), random.uniform(-1, 1)};
    std::vector<double> row(41 + trial, 1);
    covariance.addRow(first, 0.9, -3, row);
    for (int i = 0; i < row.size(); ++i) {
      CHECK_THAT(row[i],
                 WithinAbs(1 - 3 * covariance.continuous(first + Point{0.9 * i, 0, 0}), 1e-10));
      CHECK(covariance({covariance.reach(1e-3).x, i - 20.0, 0}) <= 2.0001e-3);
    }
  }
}

}  // namespace geoloom
