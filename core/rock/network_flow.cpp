#include "rock/network_flow.hpp"

#include <queue>

#include "base/network.hpp"

namespace geoloom {

Conduction conductionAlong(const PoreNetwork& network, int axis, const Context& context) {
  std::vector<Network::Edge> edges;
  edges.reserve(network.throats.size());
  for (const PoreNetwork::Throat& throat : network.throats)
    edges.push_back({throat.from, throat.to});
  const auto nodes = static_cast<int>(network.pores.size());
  Network circuit(nodes, std::move(edges),
                  nodes < 2000 ? Network::Solver::cholesky : Network::Solver::conjugateGradients);
  const std::vector<PoreNetwork::Throat>& inlets = network.mouths[size_t{2} * axis];
  const std::vector<PoreNetwork::Throat>& outlets = network.mouths[size_t{2} * axis + 1];
  Conduction result;
  // The flux through a unit of area, under a unit of gradient.
  const auto flux = [&](double PoreNetwork::Throat::* conductance) {
    std::vector<double> conductances;
    std::vector<Network::Tie> ties;
    conductances.reserve(network.throats.size());
    ties.reserve(inlets.size() + outlets.size());
    for (const auto& throat : network.throats) conductances.push_back(throat.*conductance);
    for (const auto& mouth : outlets) ties.push_back({mouth.from, mouth.*conductance, 0});
    for (const auto& mouth : inlets) ties.push_back({mouth.from, mouth.*conductance, 1});
    std::vector<double> potentials;
    result.converged &= circuit.solve(conductances, ties, potentials, context.part(0.5));
    double outflow = 0;
    for (size_t i = 0; i < outlets.size(); ++i) outflow -= ties[i].inflow(potentials);
    return outflow * network.size[axis] * network.size[axis] / volume(network.size);
  };
  result.permeability = flux(&PoreNetwork::Throat::hydraulic);
  result.conductivity = flux(&PoreNetwork::Throat::electric);
  return result;
}

std::vector<double> entryRadii(const PoreNetwork& network) {
  std::vector<std::vector<std::pair<double, int>>> ways(network.pores.size());
  for (const PoreNetwork::Throat& throat : network.throats) {
    ways[throat.from].emplace_back(throat.radius, throat.to);
    ways[throat.to].emplace_back(throat.radius, throat.from);
  }
  std::priority_queue<std::pair<double, int>> front;
  for (const auto& side : network.mouths) {
    for (const PoreNetwork::Throat& mouth : side) front.emplace(mouth.radius, mouth.from);
  }
  std::vector<double> radii(network.pores.size());
  while (!front.empty()) {
    const auto [radius, pore] = front.top();
    front.pop();
    if (radii[pore] > 0) continue;
    radii[pore] = radius;
    for (const auto& [throat, next] : ways[pore]) front.emplace(std::min(radius, throat), next);
  }
  return radii;
}

}  // namespace geoloom
