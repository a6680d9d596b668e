#include "kriging/dual_kriging.hpp"

#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"

namespace geoloom {
namespace {

/// As a share of the sill. It exceeds the noise of a single-precision field, which a system closer
/// to singular would amplify.
constexpr double leastDualPivot = 1e-5;

Cholesky factorize(const Covariance& covariance, const std::vector<Point>& positions,
                   const Context& context) {
  checkKrigingSize(positions.size());
  return {static_cast<int>(positions.size()),
          [&](int i, int j) { return covariance(positions[i] - positions[j]); },
          leastDualPivot * covariance.sill(), context};
}

}  // namespace

void checkKrigingSize(size_t data) {
  if (data > limits::krigingData) {
    refuse("There are ", data, " data, and the limit for kriging with all of them at once is ",
           limits::krigingData, R"(. Use a subset, or "kriging" or "sgs" with neighbours.)");
  }
}

std::string addedNuggetWarning(double share) {
  return concat("Some points are too close together for so smooth a model, so a nugget of ",
                rounded(100 * share, 2),
                "% of the sill was added to the kriging system. The map may overshoot between "
                "them: give the ",
                "model a nugget, or choose a rougher one.");
}

DualKriging::DualKriging(Covariance covariance, std::vector<Point> positions,
                         const Context& context)
    : covariance_(std::move(covariance)),
      positions_(std::move(positions)),
      system_(factorize(covariance_, positions_, context)) {}

void DualKriging::addEstimate(std::vector<double> values, const Geometry& geometry,
                              std::span<float> field, const Context& context) const {
  system_.solve(values);
  const Int3 size = geometry.size;
  const Point reach = covariance_.reach(1e-16);
  const int rowsPerRun =
      static_cast<int>(1e6 / (size.x * (1.0 + static_cast<double>(values.size()))));
  context.parallelRuns(size.y * size.z, rowsPerRun, [&](int begin, int end) {
    std::vector<double> sums(size.x);
    for (int row = begin; row < end; ++row) {
      const std::span<float> cells = field.subspan(static_cast<size_t>(row) * size.x, size.x);
      sums.assign(cells.begin(), cells.end());
      const Point start = geometry.centre({0, row % size.y, row / size.y});
      for (size_t i = 0; i < positions_.size(); ++i) {
        const Point lag = start - positions_[i];
        if (std::abs(lag.y) > reach.y || std::abs(lag.z) > reach.z) continue;
        covariance_.addRow(lag, geometry.cell.x, values[i], sums);
      }
      std::copy(sums.begin(), sums.end(), cells.begin());
    }
  });
}

}  // namespace geoloom
