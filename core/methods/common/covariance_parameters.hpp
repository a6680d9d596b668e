#pragma once

#include "catalog/parameter.hpp"
#include "model/covariance.hpp"

namespace geoloom {

constexpr int maxStructures = 3;

/// The key of a structure's parameter: "range" for structure 0, then "range2" and "range3".
std::string structureKey(std::string_view key, int structure);

/// The nugget, and for each structure its model, partial sill, ranges and angles.
std::vector<Parameter> covarianceParameters();

/// The numbers of those that the model has, in the order of its `structures`.
std::vector<int> structuresInUse(const Arguments& arguments);

/// Writes a changed copy of the arguments' model into `settings`. Its first is no pure nugget.
void recordCovariance(const Arguments& arguments, const CovarianceModel& model, Values& settings);

/// What stands in for the values that the user left out.
struct CovarianceDefaults {
  double partialSill = 1;
  bool fillsSill = false;  ///< The first structure gets what the others leave of that amount.
  Point range{1, 1, 1};
};

/// The model that the arguments describe. The values chosen for it are added to `settings`.
CovarianceModel chooseCovariance(const Arguments& arguments, const CovarianceDefaults& defaults,
                                 Values& settings);

}  // namespace geoloom
