#include "spectral/moving_average.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "base/dft.hpp"
#include "spectral/white_noise.hpp"

namespace geoloom {
namespace {

/// The correlation that may leak round the torus.
constexpr double wrapTolerance = 1e-3;

/// Twice the grid along each axis is always allowed, since it holds every lag in the grid.
constexpr double torusCellBudget = 1 << 23;

/// The torus nearest to `wanted` that fits the budget. The most padded axis gives way first.
Int3 affordableTorus(Int3 grid, Point wanted) {
  for (int axis = 0; axis < 3; ++axis) {
    wanted[axis] = grid[axis] == 1 ? 1 : std::min(wanted[axis], torusCellBudget / 16);
  }
  while (std::max(wanted.x, 4.0) * std::max(wanted.y, 4.0) * wanted.z > torusCellBudget) {
    const Point padding{wanted.x / grid.x, wanted.y / grid.y, wanted.z / grid.z};
    int axis = padding.y > padding.x ? 1 : 0;
    if (padding.z > padding[axis]) axis = 2;
    if (padding[axis] <= 2) break;
    wanted[axis] = std::max(0.97 * wanted[axis], 2.0 * grid[axis]);
  }
  const auto whole = [](double cells) { return static_cast<int>(std::ceil(cells)); };
  return CyclicFilter::fastSize({whole(wanted.x), whole(wanted.y), whole(wanted.z)});
}

}  // namespace

Int3 MovingAverage::initialTorus(const Geometry& geometry, const Covariance& covariance) {
  const Point reach = covariance.reach(wrapTolerance);
  Point wanted;
  for (int axis = 0; axis < 3; ++axis) {
    const double cells = std::max(1.0, std::ceil(reach[axis] / geometry.cell[axis]));
    wanted[axis] = std::max(geometry.size[axis] - 1 + cells, 2 * cells);
  }
  return affordableTorus(geometry.size, wanted);
}

std::optional<Int3> MovingAverage::largerTorus(Int3 grid, Int3 torus) {
  const Int3 larger = affordableTorus(grid, {1.5 * torus.x, 1.5 * torus.y, 1.5 * torus.z});
  return volume(larger) < 1.2 * volume(torus) ? std::nullopt : std::optional(larger);
}

MovingAverage::MovingAverage(const Geometry& geometry, const Covariance& covariance,
                             const Context& context)
    : geometry_(geometry), filter_(initialTorus(geometry, covariance)) {
  computeGain(covariance, context);
  while (clippedMass_ > negligibleMass) {
    const std::optional<Int3> larger = largerTorus(geometry.size, torus());
    if (!larger) break;
    filter_ = CyclicFilter(*larger);
    computeGain(covariance, context.part(0));
  }
}

void MovingAverage::computeGain(const Covariance& covariance, const Context& context) {
  const Int3 size = torus();
  const Point cell = geometry_.cell;
  // Correlations, not covariances, so that no sill can leave the range of a float.
  const double variance = covariance.continuous({});
  const Point reach = covariance.reach(1e-16);
  const auto correlationRow = [&](int y, int z, std::span<float> row) {
    // An axis of one cell is padded to the transform's four lanes, which are left independent.
    Point lag{0, unwrap(y, size.y / 2 + 1, size.y) * cell.y,
              unwrap(z, size.z / 2 + 1, size.z) * cell.z};
    std::vector<double> sums;
    if ((y == 0 || geometry_.size.y > 1) && std::abs(lag.y) <= reach.y &&
        std::abs(lag.z) <= reach.z) {
      sums.resize(geometry_.size.x > 1 ? row.size() : 1);
      const size_t split = sums.size() / 2 + 1;
      covariance.addRow(lag, cell.x, 1 / variance, std::span(sums).first(split));
      lag.x = (static_cast<double>(split) - size.x) * cell.x;
      covariance.addRow(lag, cell.x, 1 / variance, std::span(sums).subspan(split));
    }
    std::fill(std::copy(sums.begin(), sums.end(), row.begin()), row.end(), 0.F);
  };
  gain_ = filter_.spectrum(correlationRow, context);

  // The transform's round-off would be heard as white noise on a smooth field.
  using simd::F32;
  const auto sum = [&](auto visit) { return filter_.sumOverBins(gain_, context.part(0), visit); };
  const auto where = [](simd::I32 holds, F32 values) { return F32(holds & simd::I32(values)); };
  const double energy = sum([](F32 values, F32 counts) { return counts * values * values; });
  const auto roundOff = static_cast<float>(2 * FLT_EPSILON * std::sqrt(energy / volume(size)));
  clippedMass_ =
      sum([&](F32 values, F32 counts) { return counts * where(values < -roundOff, -values); }) /
      volume(size);
  const double positive = sum([&](F32& values, F32 counts) {
    return counts * (values = where(values >= roundOff, values));
  });

  // Restores the variance, and carries the 1/N of the inverse transform.
  const auto scale = static_cast<float>(std::sqrt(variance / (positive * volume(size))));
  sum([&](F32& values, F32 /*counts*/) { return values = simd::sqrt(values) * scale; });
}

void MovingAverage::realize(Random random, std::span<float> field, const Context& context) const {
  const WhiteNoise noise(random);
  const Int3 grid = geometry_.size;
  const Int3 size = torus();
  // Half of the padding lies beyond each edge of the grid.
  const Int3 split{(grid.x + size.x) / 2, (grid.y + size.y) / 2, (grid.z + size.z) / 2};
  filter_.apply(
      [&](int y, int z, std::span<float> row) {
        y = unwrap(y, split.y, size.y);
        z = unwrap(z, split.z, size.z);
        noise.fill(0, y, z, row.first(split.x));
        noise.fill(split.x - size.x, y, z, row.subspan(split.x));
      },
      gain_, grid,
      [&](int y, int z, std::span<const float> row) {
        std::copy_n(row.begin(), grid.x, &field[flatIndex(grid, {0, y, z})]);
      },
      context);
}

}  // namespace geoloom
