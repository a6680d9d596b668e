#include "inverse/transport.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace geoloom {
namespace {

/// The root of capacity (s - before) + outflow f(s) = inflow, by Newton's steps within a bracket.
double balancedSaturation(double before, double capacity, double outflow, double inflow,
                          Fluids fluids) {
  const double thinness = 1 / fluids.oilViscosity;
  double low = 0;
  double high = std::min(1.0, before + inflow / capacity);
  double s = before > 0 ? before : high;
  for (int pass = 0; pass < 60; ++pass) {
    const double inverse = 1 / (s * s + (1 - s) * (1 - s) * thinness);
    const double excess = capacity * (s - before) + outflow * s * s * inverse - inflow;
    (excess > 0 ? high : low) = s;
    const double step =
        excess / (capacity + 2 * outflow * thinness * s * (1 - s) * inverse * inverse);
    s -= step;
    if (std::abs(step) < 1e-5) break;
    if (s <= low || s >= high) s = (low + high) / 2;
  }
  return std::clamp(s, 0.0, 1.0);
}

}  // namespace

Transport::Transport(const Network& network, std::span<const double> conductances,
                     std::span<const Network::Tie> ties, std::span<const double> pressures)
    : order_(pressures.size()),
      starts_(pressures.size() + 1),
      outflows_(conductances.size()),
      totals_(pressures.size()),
      injected_(pressures.size()),
      cuts_(pressures.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::stable_sort(order_.begin(), order_.end(),
                   [&](int a, int b) { return pressures[a] > pressures[b]; });
  const auto downhill = [&](Network::Edge edge) {
    return pressures[edge.from] >= pressures[edge.to] ? edge : Network::Edge{edge.to, edge.from};
  };
  for (const Network::Edge edge : network.edges()) ++starts_[downhill(edge).from];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (size_t i = 0; i < conductances.size(); ++i) {
    const auto [from, to] = downhill(network.edges()[i]);
    const double flux = conductances[i] * (pressures[from] - pressures[to]);
    outflows_[--starts_[from]] = {to, flux};
    totals_[from] += flux;
  }
  for (const Network::Tie& tie : ties) {
    const double inflow = tie.inflow(pressures);
    (inflow > 0 ? injected_ : totals_)[tie.node] += std::abs(inflow);
  }
}

void Transport::advance(std::vector<double>& saturations, double capacity, Fluids fluids) {
  std::vector<double> inflows = injected_;
  for (const int cell : order_) {
    const double before = saturations[cell];
    const double inflow = inflows[cell];
    if (before == 0 && inflow == 0) continue;
    const double after = balancedSaturation(before, capacity, totals_[cell], inflow, fluids);
    double leaving = std::min(inflow - capacity * (after - before), totals_[cell]);
    // A trace stays where it is, so that the cells far ahead of the front cost nothing.
    if (!(leaving > 1e-9 * totals_[cell])) leaving = 0;
    saturations[cell] = before + (inflow - leaving) / capacity;
    cuts_[cell] = leaving > 0 ? leaving / totals_[cell] : 0;
    for (int i = starts_[cell]; i < starts_[cell + 1]; ++i)
      inflows[outflows_[i].to] += cuts_[cell] * outflows_[i].flux;
  }
}

}  // namespace geoloom
