#pragma once

// What "sgs" and "sis" share.

#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "sequential/sequential_plan.hpp"

namespace geoloom {

/// One path serves all realizations of a seed. No realization has this stream.
inline Random pathStream(const Arguments& arguments) {
  return Random(arguments.seed()).child(-1);
}

/// With too few, realizations are more continuous than their model near its range.
inline int neighboursOf(const Arguments& arguments, const Geometry& geometry) {
  return static_cast<int>(arguments.numberOr(param::neighbours, geometry.isVolume() ? 48 : 24));
}

/// The plan takes about as long as a hundred realizations.
inline double planningShare(const Arguments& arguments) {
  return 100 / (100 + arguments.number(param::realizations));
}

inline Cost sequentialCost(const Geometry& geometry, const PointSet& data,
                           const Arguments& arguments, size_t classes) {
  const double cells = volume(geometry.size);
  const int neighbours = neighboursOf(arguments, geometry);
  return {ensembleBytes(geometry, arguments, classes) +
              SequentialPlan::bytesNeeded(cells, neighbours) + 200.0 * data.data.size(),
          8 * cells, cells * 8e-9 * neighbours * neighbours / planningShare(arguments)};
}

}  // namespace geoloom
