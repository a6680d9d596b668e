#pragma once

#include <optional>
#include <span>

#include "model/grid.hpp"

namespace geoloom {

/// Which values of a picture are pores. The dark ones are the low ones.
enum class PoreSide { automatic, dark, light };

struct Segmentation {
  double threshold = 0.5;
  bool poresAreLight = true;

  bool isPore(float value) const { return poresAreLight ? value > threshold : value <= threshold; }
  bool operator==(const Segmentation&) const = default;
};

/// Fills in what is not given. In zeros and ones, 1 is pore. Any other picture is cut at Otsu's
/// threshold, and its rarer side is pore.
Segmentation segmentationOf(std::span<const float> values, std::optional<double> threshold,
                            PoreSide side);

/// 1 for a pore and 0 for a grain. Unknown cells stay unknown.
Grid segmented(const Grid& picture, const Segmentation& segmentation);

inline std::vector<Category> rockClasses() {
  return {{0, "Grain", 0xD9CBB0}, {1, "Pore", 0x1F6FB5}};
}

}  // namespace geoloom
