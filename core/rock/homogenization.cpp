#include "rock/homogenization.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "base/simd.hpp"
#include "rock/elastic_grid.hpp"

namespace geoloom {
namespace {

using simd::F32;

/// A number for each field of a pair.
using Lanes = std::array<double, 2>;

Lanes meanProduct(const FieldPair& a, const FieldPair& b) noexcept {
  std::complex<double> sum;
  const size_t cells = a[0].size();
  for (size_t i = 0; i < cells; ++i) {
    const auto lane = [&](auto part) {
      return part(a[0][i]) * part(b[0][i]) + part(a[1][i]) * part(b[1][i]) +
             part(a[2][i]) * part(b[2][i]);
    };
    sum += std::complex<double>(lane([](std::complex<float> z) { return z.real(); }),
                                lane([](std::complex<float> z) { return z.imag(); }));
  }
  return {sum.real() / static_cast<double>(cells), sum.imag() / static_cast<double>(cells)};
}

/// y = a y + b x
void combine(FieldPair& y, Lanes a, const FieldPair& x, Lanes b) noexcept {
  const auto repeated = [](Lanes factor) {
    const auto [first, second] =
        std::array{static_cast<float>(factor[0]), static_cast<float>(factor[1])};
    return F32{first, second, first, second};
  };
  const F32 ofY = repeated(a);
  const F32 ofX = repeated(b);
  for (int axis = 0; axis < 3; ++axis) {
    auto* to = reinterpret_cast<float*>(y[axis].data());
    const auto* from = reinterpret_cast<const float*>(x[axis].data());
    const size_t count = 2 * y[axis].size();
    size_t i = 0;
    for (; i + 4 <= count; i += 4)
      simd::store(to + i, ofY * simd::load<F32>(to + i) + ofX * simd::load<F32>(from + i));
    for (; i < count; ++i) to[i] = ofY[i % 2] * to[i] + ofX[i % 2] * from[i];
  }
}

Lanes ratio(Lanes above, Lanes below) {
  return {below[0] > 0 ? above[0] / below[0] : 0, below[1] > 0 ? above[1] / below[1] : 0};
}

/// The least energies under two strains. Each step of conjugate gradients says what it takes off
/// the energy, so the displacements themselves are never formed.
Lanes relaxedEnergies(ElasticGrid& grid, const std::array<Strain, 2>& strains,
                      const ElasticOptions& options, Homogenized& result, const Context& context) {
  const Context silent = context.part(0);
  const Lanes start{grid.energy(strains[0]), grid.energy(strains[1])};
  Lanes energy = start;
  FieldPair direction = grid.zeros();
  FieldPair residual = direction;
  FieldPair work = direction;
  grid.forces(direction, strains, residual, silent);
  Lanes square{};
  double done = 0;
  for (int pass = 0;; ++pass, ++result.passes) {
    work = residual;
    grid.displace(work, silent);
    const Lanes before = std::exchange(square, meanProduct(residual, work));
    double error = 0;
    for (int k = 0; k < 2; ++k) {
      const double share = ratio(
          square, {std::max(energy[0], start[0] / 100), std::max(energy[1], start[1] / 100)})[k];
      // A field that is in balance rests, or it would go on with nothing but rounding.
      if (share < 1e-3 * options.tolerance) square[k] = 0;
      error = std::max(error, share);
    }
    const bool ends = error <= options.tolerance || pass == options.mostPasses;
    const double reached = ends ? 1 : std::max(done, std::log(error) / std::log(options.tolerance));
    context.advance(reached - std::exchange(done, reached));
    if (ends) {
      result.converged &= error <= options.tolerance;
      return {std::max(energy[0], 0.0), std::max(energy[1], 0.0)};
    }
    combine(direction, ratio(square, before), work, {1, 1});
    grid.forces(direction, {}, work, silent);
    const Lanes step = ratio(square, meanProduct(direction, work));
    combine(residual, {1, 1}, work, {-step[0], -step[1]});
    for (int k = 0; k < 2; ++k) energy[k] -= step[k] * square[k];
  }
}

}  // namespace

Homogenized effectiveModuli(const PoreSpace& rock, const ElasticOptions& options,
                            const Context& context) {
  // Each is scaled so that in an isotropic solid its energy is the modulus.
  const double a = 1 / std::sqrt(12.0);
  const std::array<std::array<Strain, 2>, 3> loads{{{{{1 / 3.0, 1 / 3.0, 1 / 3.0}, {0, 0, 0, 1}}},
                                                    {{{0.5, -0.5}, {a, a, -2 * a}}},
                                                    {{{0, 0, 0, 0, 1}, {0, 0, 0, 0, 0, 1}}}}};
  ElasticGrid grid(rock, options.grain, options.pore);
  Homogenized result;
  for (const auto& pair : loads) {
    const Lanes energy = relaxedEnergies(grid, pair, options, result, context.part(1.0 / 3));
    const bool compresses = &pair == loads.data();
    if (compresses) result.moduli.bulk = energy[0];
    result.moduli.shear += ((compresses ? 0 : energy[0]) + energy[1]) / 5;
  }
  return result;
}

Box representativeBox(const PoreSpace& rock, int side) {
  Int3 size;
  Int3 places;
  for (int axis = 0; axis < 3; ++axis) {
    size[axis] = std::min(side, rock.size[axis]);
    while (size[axis] > 64 && smoothNumber(size[axis]) != size[axis]) --size[axis];
    places[axis] = std::min(5, rock.size[axis] - size[axis] + 1);
  }
  const double pores = rock.porosity() * volume(size);
  Box best;
  double nearest = HUGE_VAL;
  Box::of(places).forEach([&](Int3 place) {
    Int3 low;
    for (int axis = 0; axis < 3; ++axis)
      low[axis] = (rock.size[axis] - size[axis]) * place[axis] / std::max(places[axis] - 1, 1);
    double excess = -pores;
    Box::of({1, size.y, size.z}).forEach([&](Int3 row) {
      const uint8_t* first = &rock.pores[flatIndex(rock.size, low + row)];
      excess += std::accumulate(first, first + size.x, 0);
    });
    if (std::abs(excess) >= nearest) return;
    nearest = std::abs(excess);
    best = {low, low + Box::of(size).high};
  });
  return best;
}

}  // namespace geoloom
