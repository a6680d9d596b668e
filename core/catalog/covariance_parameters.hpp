#pragma once

#include <array>

#include "catalog/arguments.hpp"
#include "model/covariance.hpp"

namespace geoloom {

constexpr int maxStructures = 3;
constexpr const char* covarianceFamily = "covariance";

/// Without a type, the first structure is a pure nugget, and any other is not there.
using StructureChoice = std::optional<StructureType>;

namespace param {

constexpr Option<StructureChoice> firstModels[] = {
    {StructureType::spherical, "spherical", "Spherical"},
    {StructureType::exponential, "exponential", "Exponential"},
    {StructureType::gaussian, "gaussian", "Gaussian"},
    {StructureType::cubic, "cubic", "Cubic"},
    {StructureType::matern, "matern", "Matérn"},
    {std::nullopt, "nugget", "Nugget"}};
constexpr Option<StructureChoice> nestedModels[] = {firstModels[0], firstModels[1],
                                                    firstModels[2], firstModels[3],
                                                    firstModels[4], {std::nullopt, "none", "None"}};

struct StructureKeys {
  ChoiceKey<StructureChoice> model;
  ListKey range;
  NumberKey azimuth;
  NumberKey partialSill;
  NumberKey smoothness;
  NumberKey dip;
  NumberKey tilt;
};

constexpr std::array<StructureKeys, maxStructures> structures{{
    {{"model", firstModels},
     ListKey{"range"},
     NumberKey{"azimuth"},
     NumberKey{"partialSill"},
     NumberKey{"smoothness"},
     NumberKey{"dip"},
     NumberKey{"tilt"}},
    {{"model2", nestedModels},
     ListKey{"range2"},
     NumberKey{"azimuth2"},
     NumberKey{"partialSill2"},
     NumberKey{"smoothness2"},
     NumberKey{"dip2"},
     NumberKey{"tilt2"}},
    {{"model3", nestedModels},
     ListKey{"range3"},
     NumberKey{"azimuth3"},
     NumberKey{"partialSill3"},
     NumberKey{"smoothness3"},
     NumberKey{"dip3"},
     NumberKey{"tilt3"}},
}};

// Those of the first structure.
constexpr auto model = structures[0].model;
constexpr auto range = structures[0].range;
constexpr auto azimuth = structures[0].azimuth;
constexpr auto partialSill = structures[0].partialSill;
constexpr NumberKey nugget{"nugget"};

}  // namespace param

/// The nugget, and for each structure its model, partial sill, ranges and angles.
std::vector<Parameter> covarianceParameters();

/// The numbers of the structures that the model has, in the order of its `structures`.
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

/// The parameters that a fit sets.
std::vector<Key> fittedKeys();

}  // namespace geoloom
