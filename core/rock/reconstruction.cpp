#include "rock/reconstruction.hpp"

#include <cmath>

#include "rock/distance.hpp"
#include "stats/filter.hpp"

namespace geoloom {
namespace {

/// Makes the `count` highest values 1, and the others 0.
void keepHighest(std::span<float> slice, size_t count) {
  std::vector<std::pair<float, int>> order(slice.size());
  for (int i = 0; i < slice.size(); ++i) order[i] = {-slice[i], i};
  std::nth_element(order.begin(), order.begin() + static_cast<ptrdiff_t>(count), order.end());
  for (size_t i = 0; i < order.size(); ++i) slice[order[i].second] = i < count ? 1 : 0;
}

}  // namespace

std::vector<float> signedDistance(const PoreSpace& slice) {
  std::vector<float> distances = depthIn(slice, 1);
  const std::vector<float> outside = depthIn(slice, 0);
  std::vector<float> share(slice.pores.begin(), slice.pores.end());
  // Binomial weights are exact in floating point, so every build ranks the cells alike.
  const std::vector<float> taps{1 / 16.F, 4 / 16.F, 6 / 16.F, 4 / 16.F, 1 / 16.F};
  for (float& each : share) each -= 0.5F;
  for (int axis = 0; axis < 2; ++axis) share = filterAlong(slice.size, share, axis, taps);
  // A wall lies half a cell short of the nearest centre beyond it.
  for (size_t i = 0; i < distances.size(); ++i)
    distances[i] += (slice.pores[i] == 1 ? -0.5F : 0.5F - outside[i]) + 0.9F * share[i];
  return distances;
}

std::vector<float> stackSlices(std::span<const std::vector<float>> keys,
                               const StackOptions& options, Random random, const Context& context) {
  const size_t cells = keys.front().size();
  std::vector<float> values(cellCount(options.size));
  context.parallelRuns(options.size.z, 1, [&](int z, int /*end*/) {
    const std::span<float> slice = std::span(values).subspan(z * cells, cells);
    const std::vector<float>& below = keys[z / options.spacing];
    const std::vector<float>& above = keys[(z + options.spacing - 1) / options.spacing];
    const float r = static_cast<float>(z % options.spacing) / static_cast<float>(options.spacing);
    Random own = random.child(z);
    for (size_t i = 0; i < cells; ++i) {
      slice[i] = options.blend == Blend::distance ? (1 - r) * below[i] + r * above[i]
                                                  : (own.uniform() < r ? above : below)[i];
    }
    // By Hermite's identity, these counts add up to the volume's within one cell.
    const double count = options.porosity * static_cast<double>(cells) + (z + 0.5) / options.size.z;
    keepHighest(slice, static_cast<size_t>(count));
  });
  return values;
}

}  // namespace geoloom
