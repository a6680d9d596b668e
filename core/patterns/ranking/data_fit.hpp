#pragma once

#include "base/context.hpp"
#include "patterns/scene.hpp"

namespace geoloom {

// How well a training image suits the hard data. Of very many data, a sample is tested.

/// How many data have neighbours within four cells that no window of the image agrees with. Only
/// classes can conflict so.
int conflictingData(const Scene& scene, const Context& context = {});

/// Elahi Naraghi's misfit: the grid is tiled with windows, and each takes the place in the image
/// that suits its data best. Returns the share of the data that still differ or, for a continuous
/// image, their mean difference in rank. A varied image fits any data in this way.
double windowMisfit(const Scene& scene, Int3 window, const Context& context = {});

/// Each datum is predicted from its nearest neighbours in two ways. The error is Brier's score, or
/// the squared error in rank, relative to that of the data's own proportions: 1 is no skill.
struct CrossValidation {
  double byImage = NAN;     ///< By the places of the image that agree best with the neighbours.
  double byDistance = NAN;  ///< By inverse distance, with no image.
  double gap = 0;           ///< How much worse the image is, in standard errors.
};

CrossValidation crossValidate(const Scene& scene, const Context& context = {});

}  // namespace geoloom
