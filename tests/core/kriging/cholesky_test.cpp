#include "kriging/cholesky.hpp"

#include <cmath>

#include "support/support.hpp"

namespace geoloom {

TEST_CASE("The solver inverts a Markov covariance, whose inverse is known") {
  // For K = ρ^|i-j| and b = 1, the solution is 1 / (1 + ρ) at the ends and (1 - ρ) / (1 + ρ)
  // inside.
  const int size = GENERATE(2, 96, 97, 250);
  const Cholesky system(size, [](int i, int j) { return std::pow(0.8, std::abs(i - j)); }, 1e-6);
  std::vector<double> b(size, 1);
  system.solve(b);
  CHECK(system.jitter() == 0);
  for (int i = 0; i < size; ++i)
    CHECK_THAT(b[i], WithinAbs((i % (size - 1) == 0 ? 1 : 0.2) / 1.8, 1e-12));
}

TEST_CASE("A singular matrix is regularised, and says so") {
  const Cholesky system(3, [](int, int) { return 1.0; }, 1e-6);
  std::vector<double> b(3, 1);
  system.solve(b);
  CHECK(system.jitter() == 1e-6);
  CHECK_THAT(b[1], WithinAbs(1 / (3 + 1e-6), 1e-9));
}

}  // namespace geoloom
