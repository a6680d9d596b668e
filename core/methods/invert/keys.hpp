#pragma once

#include "base/matrix.hpp"
#include "catalog/keys.hpp"
#include "inverse/tomography.hpp"

namespace geoloom {

// The keys of parameters that several files of this folder use.

enum class TomographySolver { frequencyMatching, leastSquares, sampling };
enum class StartModel { leastSquares, snesim };

namespace param {

constexpr IntegerKey reports{"reports"};
constexpr IntegerKey pressureSolves{"pressureSolves"};
constexpr FlagKey lCurve{"lCurve"};
constexpr FlagKey frequencyPrior{"frequencyPrior"};
constexpr IntegerKey samples{"samples"};
constexpr ListKey smoothing{"smoothing"};
constexpr ListKey velocities{"velocities"};
constexpr NumberKey alpha{"alpha"};
constexpr NumberKey heldBack{"heldBack"};

constexpr Option<TomographySolver> solverOptions[] = {
    {TomographySolver::frequencyMatching, "frequency-matching", "Frequency matching"},
    {TomographySolver::leastSquares, "least-squares", "Least squares"},
    {TomographySolver::sampling, "sampling", "Sampling"}};
constexpr ChoiceKey<TomographySolver> solver{"solver", solverOptions};

constexpr Option<StartModel> fromOptions[] = {
    {StartModel::leastSquares, "least-squares", "Least squares"},
    {StartModel::snesim, "snesim", "SNESIM"}};
constexpr ChoiceKey<StartModel> from{"from", fromOptions};

constexpr Option<RayModel> raysOptions[] = {{RayModel::straight, "straight", "Straight"},
                                            {RayModel::eikonal, "eikonal", "Eikonal"}};
constexpr ChoiceKey<RayModel> rays{"rays", raysOptions};

}  // namespace param

}  // namespace geoloom
