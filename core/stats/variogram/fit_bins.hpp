#pragma once

#include <vector>

#include "stats/variogram/variogram.hpp"

namespace geoloom {

struct FitBin {
  Point lag;  ///< The mean direction of the pairs, at their mean distance.
  double gamma = 0;
  double weight = 0;
};

/// Pairs gathered by direction and distance, as the targets of a fit.
struct FitBins {
  std::vector<FitBin> bins;
  double shortestLag = 0;
  /// A flat volume is stretched upright before it is binned, so that vertical lags get as many
  /// classes as level ones. This is its flatness, and 0 for a map.
  double verticalScale = 0;
};

/// `sectors` divide the half circle of azimuths. A volume also has four bands of dip.
FitBins binForFit(const Pairs& pairs, const Lags& lags, int sectors, const Context& context = {});

}  // namespace geoloom
