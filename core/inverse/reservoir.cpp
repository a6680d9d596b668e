#include "inverse/reservoir.hpp"

#include <optional>

namespace geoloom {
namespace {

std::vector<Network::Edge> facesOf(Int3 size) {
  std::vector<Network::Edge> faces;
  const Int3 strides{1, size.x, size.x * size.y};
  for (int axis = 0; axis < 3; ++axis) {
    Box lower = Box::of(size);
    --lower.high[axis];
    lower.forEach([&](Int3 cell) {
      faces.push_back({flatIndex(size, cell), flatIndex(size, cell) + strides[axis]});
    });
  }
  return faces;
}

/// A face's area over the distance between the centres on its two sides.
double faceShape(Point cell, int axis) {
  return cell.x * cell.y * cell.z / (cell[axis] * cell[axis]);
}

double wellShape(Point cell, const Well& well) {
  if (well.face >= 0) return 2 * faceShape(cell, well.face);
  // Peaceman's radius over the borehole's, which is 0.1 m unless the cells are too small for that.
  const double radii = std::max(3.0, 0.14 * std::hypot(cell.x, cell.y) / 0.1);
  return 360 * degree * cell.z / std::log(radii);
}

}  // namespace

std::vector<Well> lineDrive(Int3 size, int axis) {
  std::vector<Well> sides{{Box::of(size), true, axis}, {Box::of(size), false, axis}};
  sides[0].cells.high[axis] = 0;
  sides[1].cells.low[axis] = size[axis] - 1;
  return sides;
}

bool Reservoir::isFactorized(Int3 size) {
  // The cost is about the cube of the smallest cross-section.
  return volume(size) / std::max({size.x, size.y, size.z}) <= 400 && volume(size) <= 250'000;
}

Reservoir::Reservoir(const Geometry& grid, std::vector<Well> wells)
    : grid_(grid),
      wells_(std::move(wells)),
      network_(static_cast<int>(grid.cells()), facesOf(grid.size),
               isFactorized(grid.size) ? Network::Solver::cholesky
                                       : Network::Solver::conjugateGradients) {}

void Reservoir::solvePressure(std::span<const float> permeability, const FlowOptions& options,
                              FlowRun& run, const Context& context) {
  const auto ease = [&](int cell) {
    return darcyFactor * permeability[cell] * options.fluids.mobility(run.saturations[cell]);
  };
  conductances_.clear();
  const Int3 size = grid_.size;
  for (const auto [from, to] : network_.edges()) {
    const int axis = to - from == size.x * size.y ? 2 : to - from == size.x ? 1 : 0;
    const double a = ease(from);
    const double b = ease(to);
    conductances_.push_back(a > 0 && b > 0 ? 2 * a * b / (a + b) * faceShape(grid_.cell, axis) : 0);
  }
  ties_.clear();
  wellOfTie_.clear();
  for (int number = 0; const Well& well : wells_) {
    const double shape = wellShape(grid_.cell, well);
    well.cells.forEach([&](Int3 cell) {
      ties_.push_back({flatIndex(size, cell), shape * ease(flatIndex(size, cell)),
                       well.injects ? options.pressure : 0});
    });
    wellOfTie_.resize(ties_.size(), number++);
  }
  run.converged = network_.solve(conductances_, ties_, run.pressures, context) && run.converged;
}

std::vector<double> Reservoir::produce(const Transport& transport, double start, double step,
                                       FlowRun& run) const {
  std::vector<double> rates(2 * wells_.size());
  double water = 0;
  double liquid = 0;
  for (size_t i = 0; i < ties_.size(); ++i) {
    const double outflow = -ties_[i].inflow(run.pressures);
    const double cut = outflow > 0 ? transport.waterCut(ties_[i].node) : 1;
    rates[2 * static_cast<size_t>(wellOfTie_[i])] += (1 - cut) * outflow;
    rates[2 * static_cast<size_t>(wellOfTie_[i]) + 1] += cut * outflow;
    run.injected += std::max(-outflow, 0.0) * step;
    liquid += std::max(outflow, 0.0);
    water += std::max(outflow, 0.0) * cut;
  }
  run.water += water * step;
  run.oil += (liquid - water) * step;
  if (std::isnan(run.breakthrough) && water > breakthroughCut * liquid)
    run.breakthrough = start + step;
  return rates;
}

FlowRun Reservoir::run(std::span<const float> permeability, const FlowOptions& options,
                       const Context& context, const Observer& afterReport, size_t mostReports) {
  const auto reports = static_cast<int>(options.times.size());
  const int solves = std::clamp(options.pressureSolves, 1, std::max(reports, 1));
  const Context solving = context.part((reports > 0 ? 0.8 : 1) / solves);
  const double poreVolume = options.porosity * grid_.cell.x * grid_.cell.y * grid_.cell.z;
  FlowRun run{.saturations = std::vector<double>(grid_.cells())};
  solvePressure(permeability, options, run, solving);
  for (const Network::Tie& tie : ties_)
    run.initialRate += std::max(0.0, -tie.inflow(run.pressures));

  std::optional<Transport> transport;
  for (int report = 0; report < reports && report < mostReports; ++report) {
    const bool isDue = report > 0 && report * solves / reports != (report - 1) * solves / reports;
    if (isDue) solvePressure(permeability, options, run, solving);
    if (isDue || !transport) transport.emplace(network_, conductances_, ties_, run.pressures);
    const double start = report > 0 ? options.times[report - 1] : 0;
    const double step = (options.times[report] - start) / options.substeps;
    std::vector<double> rates;
    for (int i = 0; i < options.substeps; ++i) {
      transport->advance(run.saturations, poreVolume / step, options.fluids);
      rates = produce(*transport, start + i * step, step, run);
      context.advance(0.2 / reports / options.substeps);
    }
    run.rates.insert(run.rates.end(), rates.begin(), rates.end());
    if (afterReport) afterReport(run);
  }
  return run;
}

}  // namespace geoloom
