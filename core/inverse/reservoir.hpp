#pragma once

#include <functional>

#include "inverse/transport.hpp"
#include "model/grid.hpp"

namespace geoloom {

/// Open to all of a box of cells: a column, or a whole side of the grid.
struct Well {
  Box cells;
  bool injects = false;
  int face = -1;  ///< The axis across which a side is open, or -1 for a borehole.
};

/// An injector on the low side of an axis, and a producer on the high side.
std::vector<Well> lineDrive(Int3 size, int axis);

/// Lengths are in metres, times in days, pressures in bar and permeabilities in millidarcy.
struct FlowOptions {
  double pressure = 100;  ///< Of the injectors, above that of the producers.
  double porosity = 0.2;
  Fluids fluids;
  std::vector<double> times;  ///< Of the reports, rising from above 0.
  int substeps = 1;           ///< Of transport, between two reports.
  int pressureSolves = 1;     ///< Spread evenly over the reports.
};

struct FlowRun {
  /// In m³ a day: for each report and well, oil and then water. What is injected is negative.
  std::vector<double> rates;
  std::vector<double> saturations;
  std::vector<double> pressures;
  double initialRate = 0;
  double injected = 0;
  double oil = 0;
  double water = 0;
  double breakthrough = NAN;  ///< When the produced water first reaches `breakthroughCut`.
  bool converged = true;
};

constexpr double breakthroughCut = 0.05;

/// m³ a day through 1 m² of 1 mD, at 1 cP and 1 bar a metre.
constexpr double darcyFactor = 9.869233e-16 * 1e5 / 1e-3 * 86'400;

/// A waterflood of incompressible fluids, without gravity or capillarity: finite volumes with
/// two-point fluxes and Peaceman's wells, solved for pressure and saturation in turn. For one
/// thread.
class Reservoir {
 public:
  using Observer = std::function<void(const FlowRun&)>;

  Reservoir(const Geometry& grid, std::vector<Well> wells);

  /// Whether pressures come from a factorization.
  static bool isFactorized(Int3 size);

  /// A permeability of 0 seals a cell. `afterReport` sees the run so far. With no report, only the
  /// first pressures and rate are found.
  FlowRun run(std::span<const float> permeability, const FlowOptions& options,
              const Context& context = {}, const Observer& afterReport = {},
              size_t mostReports = SIZE_MAX);

 private:
  void solvePressure(std::span<const float> permeability, const FlowOptions& options, FlowRun& run,
                     const Context& context);
  /// Returns the rates of a report.
  std::vector<double> produce(const Transport& transport, double start, double step,
                              FlowRun& run) const;

  Geometry grid_;
  std::vector<Well> wells_;
  Network network_;
  std::vector<double> conductances_;
  std::vector<Network::Tie> ties_;
  std::vector<int> wellOfTie_;
};

}  // namespace geoloom
