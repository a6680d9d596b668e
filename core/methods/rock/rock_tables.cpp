#include "methods/rock/rock_tables.hpp"

#include <map>

#include "rock/network_flow.hpp"
#include "stats/bodies.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

constexpr double millidarcyPerSquareMicron = 1013.25;

/// The share of the pores that still holds the wetting fluid, as the pressure rises.
Table drainageTable(const PoreNetwork& network, std::span<const double> pressures) {
  std::map<double, double> volumes;
  double total = 0;
  for (size_t i = 0; i < pressures.size(); ++i) {
    total += network.pores[i].volume;
    if (!std::isnan(pressures[i])) volumes[pressures[i]] += network.pores[i].volume;
  }
  Table table("drainage", {"pressure", "saturation"});
  table.add({volumes.empty() ? 0 : volumes.begin()->first, 1});
  double left = total;
  for (const auto& [pressure, drained] : volumes) table.add({pressure, (left -= drained) / total});
  return table;
}

}  // namespace

void addTransport(const PoreSpace& rock, const PoreNetwork* network, double voxel,
                  const Context& context, Result& result) {
  const Bodies bodies(rock.size, rock.pores);
  Table table("properties", {"percolating", "permeability", "formationFactor"});
  std::vector<std::string> sealed;
  double conductivity = 0;
  bool converged = network == nullptr || network->converged;
  for (int axis = 0; axis < 3; ++axis) {
    const double share = bodies.spanningShare(1, axis);
    const Conduction flow = network == nullptr ? Conduction{NAN, 1}
                            : share > 0 ? conductionAlong(*network, axis, context.part(1.0 / 3))
                                        : Conduction{};
    table.add(concat("Along ", "xyz"[axis]),
              {share, flow.permeability * voxel * voxel * millidarcyPerSquareMicron,
               share > 0 ? 1 / flow.conductivity : NAN});
    if (share == 0) sealed.emplace_back(1, "xyz"[axis]);
    conductivity += flow.conductivity / 3;
    converged &= flow.converged;
  }
  result.statistics["porosity"] = rock.porosity();
  result.statistics["percolating"] = summarize(table.column("percolating")).mean;
  if (network != nullptr)
    result.statistics["permeability"] = summarize(table.column("permeability")).mean;
  if (conductivity > 0) result.statistics["formationFactor"] = 1 / conductivity;
  result.tables.push_back(std::move(table));
  if (network == nullptr)
    result.warnings.emplace_back("The volume has no grain, so its permeability has no bound.");
  if (!sealed.empty())
    result.warnings.push_back(
        concat("The rock is sealed along ", join(sealed),
               ": no path of pores joins the opposite faces. The permeability there is 0, and the "
               "formation factor has no bound."));
  if (!converged)
    result.warnings.emplace_back(
        "The flow solver did not converge, so the permeability and the formation factor may be "
        "off.");
}

void addNetwork(const PoreNetwork& network, const Geometry& grid, double tension, Result& result) {
  const double voxel = grid.cell.x;
  Numbers pressures = entryRadii(network);
  // 2γ / r, from N/m and µm to kPa.
  for (double& each : pressures) each = each > 0 ? 2e3 * tension / (each * voxel) : NAN;
  Output sizes{"poreSize", grid, {}, std::vector(grid.cells(), missing)};
  Output entries{"entry", grid, {}, sizes.values};
  for (size_t i = 0; i < grid.cells(); ++i) {
    if (network.labels[i] < 0) continue;
    sizes.values[i] = static_cast<float>(network.pores[network.labels[i]].radius * voxel);
    entries.values[i] = static_cast<float>(pressures[network.labels[i]]);
  }
  result.outputs.push_back(std::move(sizes));
  result.outputs.push_back(std::move(entries));
  Table pores("pores", {"x", "y", "z", "radius", "volume"});
  for (const PoreNetwork::Pore& pore : network.pores) {
    const Point at = grid.centre(pore.centre);
    pores.add({at.x, at.y, at.z, pore.radius * voxel, pore.volume * voxel * voxel * voxel});
  }
  Table throats("throats", {"from", "to", "radius", "length"});
  for (const PoreNetwork::Throat& throat : network.throats)
    throats.add({1.0 * throat.from, 1.0 * throat.to, throat.radius * voxel, throat.length * voxel});
  result.tables.insert(result.tables.end(), {drainageTable(network, pressures), pores, throats});
}

void addModuli(const PoreSpace& rock, int side, const ElasticOptions& options,
               const Context& context, Result& result) {
  const PoreSpace part = rock.cropped(representativeBox(rock, side));
  const Homogenized found = effectiveModuli(part, options, context);
  const Mixture mixture{options.grain, options.pore, part.porosity()};
  Table& table = result.tables.emplace_back(Table("moduli", {"bulk", "shear"}));
  const std::pair<std::string, Moduli> rows[] = {
      {part.size == rock.size ? "The rock" : concat(sizeText(part.size), " of it"), found.moduli},
      {"Hashin-Shtrikman", mixture.hashinShtrikman()},
      {"Voigt", mixture.voigt()},
      {"Reuss", mixture.reuss()}};
  for (const auto& [name, moduli] : rows) table.add(name, {moduli.bulk, moduli.shear});
  result.statistics.insert({{"bulk", found.moduli.bulk}, {"shear", found.moduli.shear}});
  if (!found.converged)
    result.warnings.push_back(concat("The moduli did not converge in ",
                                     counted(options.mostPasses, "pass", "passes"),
                                     R"(, and are too high. Raise "passes".)"));
}

}  // namespace geoloom
