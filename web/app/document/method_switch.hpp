#pragma once

#include "catalog/catalog.hpp"

namespace geoloom::app {

/// The same data, grid and model as a job of another method. Sills are rescaled where one method
/// works in normal scores and the other in the data's units. `spare` supplies further inputs.
Job carriedOver(const Job& job, const Method& method, const Inputs& spare);

/// Whether a method draws its realizations from a model of the normal scores, unless told not to.
bool simulatesScores(const Method& method);

}  // namespace geoloom::app
