#pragma once

#include "catalog/method.hpp"
#include "engine/runtime.hpp"
#include "kriging/kriging.hpp"

namespace geoloom {

// What the methods that krige a map share.

/// Beyond this many data, kriging takes neighbours unless it is told otherwise.
constexpr size_t mostDataByDefault = 1000;
constexpr int usualNeighbours = 32;

inline int defaultNeighbours(size_t data) {
  return data > mostDataByDefault ? usualNeighbours : 0;
}

Parameter krigingTypeParameter(KrigingType usual, std::string help);

/// Plain distance, as in gstat, unless the model's ranges differ tenfold, as they do in layered
/// rock.
bool prefersAnisotropicSearch(const CovarianceModel& model, bool isVolume);

Cost krigingCost(const Geometry& geometry, size_t data, int neighbours);

void warnOfRegularization(Regularization regularization, Result& result);

}  // namespace geoloom
