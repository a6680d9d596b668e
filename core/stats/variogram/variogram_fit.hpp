#pragma once

#include <optional>
#include <vector>

#include "model/covariance.hpp"
#include "stats/variogram/variogram.hpp"

namespace geoloom {

/// Which parts of a model a fit may change. The rest keep the values that they came with.
struct Freedom {
  struct OfStructure {
    bool partialSill = true;
    bool range = true;
  };

  bool nugget = true;
  std::vector<OfStructure> structures{{}};
  bool anisotropy = true;  ///< A minor range shorter than the major one.
  bool azimuth = true;
  std::optional<double> sill;  ///< What the nugget and the partial sills must add up to.
};

struct VariogramFit {
  CovarianceModel model;
  bool fitted = false;      ///< False if the pairs are too few, or never differ.
  bool beyondLags = false;  ///< The variogram is still rising at the longest lag.
};

/// Fits a model by least squares with gstat's weights, the number of pairs over the squared lag.
///
/// The structures share their axes and the ratios of their ranges. Anisotropy in plan is kept only
/// where it explains the directional variograms clearly better. In a volume the vertical range is
/// always fitted, and dip and tilt never.
VariogramFit fitVariogram(const Pairs& pairs, const Lags& lags, const CovarianceModel& start,
                          const Freedom& freedom = {}, const Context& context = {});

}  // namespace geoloom
