#pragma once

#include <span>
#include <vector>

#include "base/network.hpp"

namespace geoloom {

/// Water of 1 cP and oil, each with a relative permeability of its saturation squared.
struct Fluids {
  double oilViscosity = 1;

  double mobility(double s) const { return s * s + (1 - s) * (1 - s) / oilViscosity; }
  /// The share of water in what flows.
  double waterCut(double s) const { return s * s / mobility(s); }
};

/// Carries water along a fixed field of fluxes, by the implicit upwind scheme.
///
/// Flow runs from high pressure to low, so in that order each cell has one unknown (Natvig and Lie,
/// 2008). Any time step is stable, and what leaves a cell is exactly what its balance leaves over.
class Transport {
 public:
  /// What flows in through a tie is water.
  Transport(const Network& network, std::span<const double> conductances,
            std::span<const Network::Tie> ties, std::span<const double> pressures);

  /// `capacity` is a cell's pore volume over the time step.
  void advance(std::vector<double>& saturations, double capacity, Fluids fluids);

  /// Of what left a cell in the last step.
  double waterCut(int cell) const { return cuts_[cell]; }

 private:
  struct Outflow {
    int to;
    double flux;
  };

  std::vector<int> order_;
  std::vector<int> starts_;  ///< Of each cell's outflows, and their end.
  std::vector<Outflow> outflows_;
  std::vector<double> totals_;
  std::vector<double> injected_;
  std::vector<double> cuts_;
};

}  // namespace geoloom
