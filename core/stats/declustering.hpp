#pragma once

#include <span>
#include <vector>

#include "base/context.hpp"
#include "model/points.hpp"

namespace geoloom {

/// Cell declustering (Journel, 1983): each occupied cell has the same weight, shared by its data.
/// The weights are averaged over four shifts of the cells, and have a mean of 1. A cell is `side`
/// wide, and in a volume as flat as the data's bounding box.
std::vector<double> cellWeights(std::span<const Datum> data, double side);

struct Declustering {
  double side = 0;
  std::vector<double> weights;
  std::vector<double> sidesTried;
  std::vector<double> means;  ///< The weighted mean for each.
};

/// Tries cells up to a third of the data's extent. Unless `side` is positive, it takes the one
/// that moves the mean furthest, since clusters sit in either high or low values.
Declustering decluster(std::span<const Datum> data, double side = 0, const Context& context = {});

}  // namespace geoloom
