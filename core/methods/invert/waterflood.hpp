#pragma once

#include "catalog/arguments.hpp"
#include "catalog/job.hpp"
#include "inverse/reservoir.hpp"

namespace geoloom {

// What "flow" and "history-match" share.

/// The rock, the fluids and the times.
std::vector<Parameter> floodParameters(double substeps, std::string automaticSolves);

/// What the values of a model are.
enum class Meaning { automatic, classes, millidarcy, scaled };

/// How the values of a model become permeabilities.
class PermeabilityScale {
 public:
  /// `values` are all that may occur. The choices are recorded in the settings.
  PermeabilityScale(const Arguments& arguments, std::span<const float> values,
                    std::span<const Category> named, Values& settings);

  /// An unknown cell is sealed.
  std::vector<float> operator()(std::span<const float> model) const;

 private:
  Meaning meaning_;
  std::vector<float> classes_;
  Numbers permeabilities_;
  double low_ = 0;
  double span_ = 1;
};

/// Refuses wells outside the grid, two in one column, and a lack of injectors or producers.
std::vector<Well> wellsOn(const Geometry& grid, const PointSet& points);

/// Without the times and the pressure solves.
FlowOptions floodOptions(const Arguments& arguments);

/// Even reports up to "duration", which by default is when half the pore volume would be in at this
/// model's first rate. Refuses a model through which nothing flows.
Numbers reportTimes(Reservoir& reservoir, const Geometry& grid, std::span<const float> permeability,
                    const Arguments& arguments, const Context& context, Values& settings);

/// Where a well stands in a table.
Point placeOf(const Geometry& grid, const Well& well);

/// For one run.
double floodSeconds(Int3 size, const Arguments& arguments, double pressureSolves);
double floodBytes(Int3 size);

constexpr const char* unconvergedFlow =
    "The pressure solver did not converge, so the rates may be off. Lower the contrast in "
    "permeability.";

}  // namespace geoloom
