#include "rock/duct_flow.hpp"

#include <array>
#include <cmath>

namespace geoloom {
namespace {

struct DuctCell {
  int index;
  uint8_t open;      ///< A bit for each neighbour that is a pore.
  uint8_t diagonal;  ///< 1 for each of those, and 2 for a wall, which is half as far.
};

std::vector<DuctCell> ductCells(const PoreSpace& rock) {
  std::vector<DuctCell> cells;
  Box::of(rock.size).forEach([&, index = -1](Int3 cell) mutable {
    if (rock.pores[++index] == 0) return;
    DuctCell& own = cells.emplace_back(DuctCell{index, 0, 0});
    for (int way = 0; way < 6; ++way) {
      const int step = way % 2 * 2 - 1;
      if (cell[way / 2] + step < 0 || cell[way / 2] + step == rock.size[way / 2]) continue;
      const uint8_t isPore = rock.pores[index + step * rock.stride(way / 2)];
      own.open |= isPore << way;
      own.diagonal += 2 - isPore;
    }
  });
  return cells;
}

/// One pass of successive over-relaxation. Returns the largest change, relative to its value.
float relax(const PoreSpace& rock, std::span<const DuctCell> cells, float omega,
            float* speeds) noexcept {
  const std::array steps{-1, 1, -rock.stride(1), rock.stride(1), -rock.stride(2), rock.stride(2)};
  float largest = 0;
  for (const auto [index, open, diagonal] : cells) {
    float sum = 1;
    for (int way = 5; way >= 0; --way)
      sum += (open >> way & 1) != 0 ? speeds[index + steps[way]] : 0;
    const float balanced = sum / static_cast<float>(diagonal);
    const float change = balanced - speeds[index];
    speeds[index] += omega * change;
    if (std::abs(change) > largest * balanced) largest = std::abs(change / balanced);
  }
  return largest;
}

}  // namespace

DuctFlow ductFlow(const PoreSpace& rock, double radius, const Context& context) {
  const std::vector<DuctCell> cells = ductCells(rock);
  DuctFlow flow{std::vector<float>(rock.pores.size()), false};
  // Young's best factor for a tube of this radius. The error then falls by e in radius / 2 passes.
  const auto omega = static_cast<float>(2 / (1 + 1.3 / (radius + 1)));
  const double usualPasses = 4 * radius + 10;
  double left = 1;
  for (int pass = 0; pass < 10 * usualPasses && !flow.converged; ++pass) {
    flow.converged = relax(rock, cells, omega, flow.speeds.data()) < 1e-3 / (radius + 1);
    context.advance(2 * left / usualPasses);
    left -= 2 * left / usualPasses;
  }
  context.advance(left);
  return flow;
}

}  // namespace geoloom
