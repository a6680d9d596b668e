#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "model/grid.hpp"

namespace geoloom {

/// A generated training image. Another seed gives another image of the same geology.
struct GalleryEntry {
  std::string_view id;
  std::string_view title;
  Grid (*make)(uint64_t seed);
};

std::span<const GalleryEntry> gallery();

Grid galleryImage(std::string_view id, uint64_t seed = 1);

}  // namespace geoloom
