#pragma once

#include "base/context.hpp"
#include "catalog/method.hpp"

namespace geoloom {

std::vector<OutputSpec> scoreOutputs();

/// Adds the tables "scores" and "indicators", which hold each realization of the main output
/// against a training image. A continuous variable is cut at the image's median into classes 0
/// and 1.
void addScores(const Grid& image, double first, const Context& context, Result& result);

}  // namespace geoloom
