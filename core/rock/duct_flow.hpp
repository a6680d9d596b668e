#pragma once

#include "base/context.hpp"
#include "rock/pore_space.hpp"

namespace geoloom {

struct DuctFlow {
  std::vector<float> speeds;
  bool converged = true;
};

/// The w of ∇²w = -1 in the pores, with w = 0 on the grains. In a straight duct of any shape it is
/// Poiseuille's profile, so its sum over a throat says how well that conducts. The sides of the
/// grid are mirrors. `radius` is that of the widest pore, and there must be a grain.
DuctFlow ductFlow(const PoreSpace& rock, double radius, const Context& context = {});

}  // namespace geoloom
