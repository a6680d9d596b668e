#pragma once

#include <vector>

#include "catalog/method.hpp"
#include "patterns/image/coded_image.hpp"
#include "patterns/image/warp.hpp"

namespace geoloom {

constexpr const char* zonesGroup = "Rotation and regions";
constexpr const char* softGroup = "Soft data";

/// "rotation" and "scale", and those of the inputs "regions" and "angles".
std::vector<Parameter> zoneParameters();
std::vector<InputSpec> zoneInputs();

/// That of "rotation" and "scale".
Warp wholeWarp(const Arguments& arguments);

/// The parts of a grid that copy from differently turned or scaled images.
struct Zoning {
  static constexpr size_t mostZones = 64;

  std::vector<Warp> warps;
  Band zones;  ///< Of each cell. Empty if there is one.
  std::vector<std::string> warnings;
};

Zoning zoningOf(const Job& job, const Arguments& arguments, const Geometry& geometry);

/// A map's value in each cell of a grid: cell for cell if it is as large and does not say where it
/// lies, else by position. A map of one layer serves every layer. Cells beyond it are unknown,
/// which is warned of, and a map that misses the grid is refused.
std::vector<float> mapOnGrid(std::string_view key, const Geometry& own,
                             std::span<const float> values, const Geometry& grid,
                             std::vector<std::string>& warnings);

}  // namespace geoloom
