#pragma once

#include "base/context.hpp"
#include "base/random.hpp"
#include "rock/pore_space.hpp"

namespace geoloom {

/// How far each cell of a slice lies inside the pores, and negative in the grains. Cells equally
/// far from a wall go by the share of pores round them.
std::vector<float> signedDistance(const PoreSpace& slice);

enum class Blend {
  distance,  ///< Of the signed distances, so that one shape flows into the next.
  draws,     ///< The source's: each cell is drawn alone, with the blend as its chance.
};

struct StackOptions {
  Int3 size;
  int spacing = 1;  ///< Of the key slices.
  double porosity = 0.2;
  Blend blend = Blend::distance;

  int keySlices() const { return (size.z + spacing - 2) / spacing + 1; }
};

/// A volume of zeros and ones, from the signed distances of its key slices. Each slice is cut where
/// it has the porosity: a blend varies less than its ends, so one cut for all would leave bands.
/// The pores of a lower porosity lie within those of a higher.
std::vector<float> stackSlices(std::span<const std::vector<float>> keys,
                               const StackOptions& options, Random random,
                               const Context& context = {});

}  // namespace geoloom
