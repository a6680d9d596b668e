#pragma once

#include "rock/pore_network.hpp"

namespace geoloom {

/// Of a whole block along one axis, with its other sides sealed.
struct Conduction {
  double permeability = 0;  ///< In cells squared.
  double conductivity = 0;  ///< Over that of the brine: the inverse of the formation factor.
  bool converged = true;
};

Conduction conductionAlong(const PoreNetwork& network, int axis, const Context& context = {});

/// For each pore, the narrowest throat on its widest way to any side of the grid: a fluid that does
/// not wet gets in at 2γ / r. It is 0 for a pore that is shut in.
std::vector<double> entryRadii(const PoreNetwork& network);

}  // namespace geoloom
