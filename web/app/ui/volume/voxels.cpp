#include "app/ui/volume/voxels.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "model/classes.hpp"
#include "stats/bodies.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

using Codes = std::vector<uint8_t>;

Codes codesByClass(std::span<const float> values, const ColourScale& scale, Voxels& voxels) {
  Codes codes(values.size());
  for (size_t k = 0; k < scale.classes.size(); ++k) {
    voxels.colours[k + 1] = opaquePixel(scale.classes[k].colour);
    const float own = scale.classes[k].value;
    for (size_t i = 0; i < codes.size(); ++i) codes[i] = values[i] == own ? k + 1 : codes[i];
  }
  return codes;
}

Codes codesOnRamp(std::span<const float> values, const ColourScale& scale, Voxels& voxels) {
  const double step = (scale.high - scale.low) / 255;
  for (int code = 1; code < 256; ++code)
    voxels.colours[code] = scale.pixel(scale.low + (code - 0.5) * step);
  Codes codes(values.size());
  for (size_t i = 0; i < codes.size(); ++i) {
    const double shade = (values[i] - scale.low) / step;
    codes[i] = std::isnan(values[i]) ? 0
               : shade > 254         ? 255
               : shade > 0           ? static_cast<int>(shade) + 1
                                     : 1;
  }
  return codes;
}

/// Origins go by 15 × 15 parts of their image.
Codes codesByPlace(std::span<const float> values, const ColourScale& scale, Voxels& voxels) {
  Codes codes(values.size());
  for (size_t i = 0; i < codes.size(); ++i) {
    if (std::isnan(values[i])) continue;
    const Int3 cell = cellAt(scale.image, static_cast<int>(values[i]));
    codes[i] = 1 + 15 * (15 * cell.y / scale.image.y) + 15 * cell.x / scale.image.x;
    if (voxels.colours[codes[i]] == 0) voxels.colours[codes[i]] = scale.pixel(values[i]);
  }
  return codes;
}

void keepPart(Codes& codes, std::span<const float> values, const ColourScale& scale, float part) {
  std::pair<float, float> span{part, part};
  if (scale.classes.empty()) {
    std::vector<float> sample;
    for (size_t i = 0; i < values.size(); i += values.size() / 20'011 + 1)
      sample.push_back(values[i]);
    sample = sortedKnown(sample);
    if (sample.empty()) return;
    span = part == 0 ? std::pair(-HUGE_VALF, sample[sample.size() / 4])
                     : std::pair(sample[3 * sample.size() / 4], HUGE_VALF);
  }
  for (size_t i = 0; i < codes.size(); ++i)
    codes[i] = values[i] >= span.first && values[i] <= span.second ? codes[i] : 0;
}

/// The largest body has a colour to itself, and the others take turns.
void colourByBody(Int3 size, Codes& codes, Voxels& voxels) {
  constexpr int colours = limits::classes - 1;
  for (uint8_t& code : codes) code = code != 0 ? 1 : 0;
  const Bodies bodies(size, codes);
  const std::span<const int> firsts = bodies.firsts();
  std::vector<int> counts(codes.size());
  std::vector<int> order;
  double total = 0;
  for (size_t i = 0; i < codes.size(); ++i) {
    if (codes[i] == 1 && counts[firsts[i]]++ == 0) order.push_back(firsts[i]);
    total += codes[i];
  }
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return std::pair(counts[a], b) > std::pair(counts[b], a); });
  voxels.note = counted(order.size(), "body", "bodies");
  if (order.size() > 1)
    voxels.note += concat(", the largest with ", std::floor(100 * counts[order[0]] / total), '%');
  for (size_t rank = 0; rank < order.size(); ++rank)
    codes[order[rank]] = rank == 0 ? 1 : 2 + (rank - 1) % (colours - 1);
  for (size_t i = 0; i < codes.size(); ++i) codes[i] = codes[firsts[i]];
  for (int code = 1; code <= colours; ++code)
    voxels.colours[code] = opaquePixel(defaultClassColour(code));
}

Int3 voxelAt(Int3 size, Point at) {
  Int3 voxel;
  for (int axis = 0; axis < 3; ++axis)
    voxel[axis] = static_cast<int>(std::clamp(at[axis], 0.0, size[axis] - 0.5));
  return voxel;
}

/// Amanatides and Woo's walk, from face to face.
std::optional<RayHit> march(const Voxels& voxels, Point from, Point direction, double start) {
  RayHit hit{start, voxelAt(voxels.size, from + direction * start)};
  while (contains(voxels.size, hit.voxel)) {
    if (voxels.codes[flatIndex(voxels.size, hit.voxel)] != 0) return hit;
    std::pair<double, int> next{HUGE_VAL, 0};
    for (int a = 0; a < 3; ++a)
      next =
          std::min(next, {(hit.voxel[a] + (direction[a] > 0 ? 1 : 0) - from[a]) / direction[a], a});
    hit.distance = next.first;
    hit.voxel[next.second] += direction[next.second] > 0 ? 1 : -1;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Category> partsOf(const ColourScale& scale) {
  if (!scale.hasRamp()) return scale.classes;
  return {{0, "Lowest quarter"}, {1, "Highest quarter"}};
}

Voxels voxelsOf(Int3 size, std::span<const float> values, const ColourScale& scale,
                const VolumeLook& look) {
  Voxels voxels;
  Codes codes = (scale.hasRamp()         ? codesOnRamp
                 : scale.classes.empty() ? codesByPlace
                                         : codesByClass)(values, scale, voxels);
  if (look.only && classIndex(partsOf(scale), *look.only) >= 0) {
    keepPart(codes, values, scale, *look.only);
    if (look.bodies) colourByBody(size, codes, voxels);
  }
  for (int axis = 0; axis < 3; ++axis)
    voxels.size[axis] = std::min(size[axis], Voxels::longestSide);
  if (voxels.size == size) {
    voxels.codes = std::move(codes);
    return voxels;
  }
  Box::of(voxels.size).forEach([&](Int3 cell) {
    for (int axis = 0; axis < 3; ++axis) cell[axis] = cell[axis] * size[axis] / voxels.size[axis];
    voxels.codes.push_back(codes[flatIndex(size, cell)]);
  });
  return voxels;
}

std::optional<RayHit> castRay(const Voxels& voxels, const Cutting& cutting, Point from,
                              Point direction) {
  double enters = -HUGE_VAL;
  double leaves = HUGE_VAL;
  std::array<double, 3> planes{};
  for (int a = 0; a < 3; ++a) {
    const double low = -from[a] / direction[a];
    const double high = (voxels.size[a] - from[a]) / direction[a];
    enters = std::max(enters, std::min(low, high));
    leaves = std::min(leaves, std::max(low, high));
    planes[a] = (cutting.planes[a] - from[a]) / direction[a];
  }
  std::sort(planes.begin(), planes.end());
  // A ray that has left the near corner never comes back to it.
  if (cutting.shape == Shape::cutAway) enters = std::max(enters, planes[0]);
  if (enters >= leaves) return std::nullopt;
  if (cutting.shape != Shape::slices) return march(voxels, from, direction, enters);
  for (const double distance : planes) {
    const Int3 voxel = voxelAt(voxels.size, from + direction * distance);
    if (distance >= enters && distance <= leaves &&
        voxels.codes[flatIndex(voxels.size, voxel)] != 0)
      return RayHit{distance, voxel};
  }
  return std::nullopt;
}

}  // namespace geoloom::app
