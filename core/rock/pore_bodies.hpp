#pragma once

#include "base/context.hpp"
#include "rock/pore_space.hpp"

namespace geoloom {

/// The pore space, divided among its maximal inscribed balls.
struct PoreBodies {
  std::vector<int> centres;  ///< The cell of each ball.
  std::vector<int> labels;   ///< The ball of each cell, or -1 in a grain.
};

/// The balls are taken from the widest down, each at a peak of `depths` that is clear of those
/// before. They then grow, the deepest cells first, and so meet at the necks between them.
PoreBodies dividePores(const PoreSpace& rock, std::span<const float> depths,
                       const Context& context = {});

}  // namespace geoloom
