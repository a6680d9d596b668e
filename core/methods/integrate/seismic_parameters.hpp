#pragma once

#include "catalog/arguments.hpp"
#include "catalog/job.hpp"
#include "integration/seismic.hpp"
#include "model/grid.hpp"

namespace geoloom {

// What "synthetic-seismic" and "ensemble-search" share.

constexpr const char* seismicGroup = "Seismic";

/// "blur", "noise" and "impedances", which hold under a condition, and then "clusters".
std::vector<Parameter> seismicParameters(const Condition& condition);

/// Its impedances are recorded in the settings.
SeismicModel seismicModelOf(const Arguments& arguments, Int3 size,
                            const std::vector<float>& classes, Values& settings);

/// The output "clusters".
Output clusterMap(std::span<const uint8_t> codes, int count, const Geometry& grid);

}  // namespace geoloom
