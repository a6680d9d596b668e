#pragma once

#include <vector>

#include "model/points.hpp"

namespace geoloom {

// Generated cases for the examples of the Integrate workspace. Another seed gives another case.

/// Sand channels in shale, and two seismic attributes of them that share most of their noise.
struct ChannelField {
  Grid facies;
  std::vector<Grid> attributes;
  PointSet wells;
  PointSet heldOut;
};

ChannelField channelField(uint64_t seed = 1);

/// A corner of a river plain like the gallery's, which is none of it.
Grid channelTruth(int cells, uint64_t seed = 1);

/// A bank of mudstone, grainstone and dolomite between two domed surfaces, in true heights. The
/// wells have a facies and two logs for each slice. Of the six attributes, two are the same.
struct CarbonateBank {
  static constexpr int slices = 12;

  Grid top;
  Grid base;
  Grid facies;
  std::vector<Grid> attributes;
  PointSet wells;
  PointSet heldOut;
};

CarbonateBank carbonateBank(uint64_t seed = 1);

}  // namespace geoloom
