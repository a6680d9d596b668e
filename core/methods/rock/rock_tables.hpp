#pragma once

#include "catalog/job.hpp"
#include "rock/homogenization.hpp"
#include "rock/pore_network.hpp"

// The measurements of "rock-properties", in physical units. `voxel` is in µm.
namespace geoloom {

/// The table "properties", and its means as statistics. Without a network, all is pore.
void addTransport(const PoreSpace& rock, const PoreNetwork* network, double voxel,
                  const Context& context, Result& result);

/// The maps "poreSize" and "entry", and the tables "pores", "throats" and "drainage". `tension` is
/// in N/m.
void addNetwork(const PoreNetwork& network, const Geometry& grid, double tension, Result& result);

/// The table "moduli", and its first row as statistics.
void addModuli(const PoreSpace& rock, int side, const ElasticOptions& options,
               const Context& context, Result& result);

}  // namespace geoloom
