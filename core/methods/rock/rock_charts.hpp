#pragma once

#include "catalog/presentation/chart.hpp"

namespace geoloom {

/// The curves of a pore space by lag and, where it has a network, its drainage and sizes.
std::vector<Chart> rockCharts(const ChartSource& source);

}  // namespace geoloom
