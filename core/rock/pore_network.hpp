#pragma once

#include <array>

#include "base/context.hpp"
#include "rock/pore_space.hpp"

namespace geoloom {

/// Pores, and the throats between them. Lengths are in cells.
struct PoreNetwork {
  struct Pore {
    Int3 centre;
    double radius = 0;
    double volume = 0;
  };

  /// From the centre of a pore to that of another, or to a side of the grid.
  struct Throat {
    int from = 0;
    int to = 0;
    double radius = 0;
    double length = 0;
    double hydraulic = 0;  ///< Its conductance at a viscosity of 1: πr⁴ / 8l for a tube.
    double electric = 0;   ///< And at a conductivity of 1: πr² / l.
  };

  Int3 size;
  std::vector<Pore> pores;
  std::vector<Throat> throats;
  std::array<std::vector<Throat>, 6> mouths;  ///< On the low and the high side of each axis.
  std::vector<int> labels;                    ///< The pore of each cell, or -1.
  bool converged = true;
};

/// The rock must have a grain.
PoreNetwork extractNetwork(const PoreSpace& rock, const Context& context = {});

}  // namespace geoloom
