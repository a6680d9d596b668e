#include "methods/patterns/pattern_zones.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "methods/patterns/keys.hpp"
#include "model/classes.hpp"

namespace geoloom {

namespace param {

constexpr ListKey regionAspects{"regionAspects"};
constexpr NumberKey angleStep{"angleStep"};

}  // namespace param

namespace {

Parameter regionList(ListKey key, const char* label, const char* what, double min, double max) {
  return {.signature = key,
          .label = label,
          .help = concat("For each region in rising order, ", what),
          .min = min,
          .max = max,
          .mostItems = limits::classes,
          .group = zonesGroup,
          .advanced = true,
          .family = "zones",
          .chosenFor = "regions",
          .classUse = ClassUse::properties,
          .classesOf = "regions",
          .shownIf = [](const Job& job) { return job.has("regions"); },
          .neutral = min < 0 ? 0 : 1};
}

/// Gives the region that is being painted a slider for it.
Parameter besideMap(const char* label, double low, double high, Parameter parameter) {
  parameter.sliderLabel = label;
  parameter.sliderLow = low;
  parameter.sliderHigh = high;
  return parameter;
}

/// The warp of the whole grid, and then that of each region.
std::vector<Warp> regionWarps(const Arguments& arguments, size_t regions) {
  std::vector<Warp> warps(regions + 1, wholeWarp(arguments));
  for (size_t k = 0; k < regions; ++k) {
    const auto item = [&](ListKey key, double otherwise) {
      return arguments.has(key) && k < arguments.list(key).size() ? arguments.list(key)[k]
                                                                  : otherwise;
    };
    warps[k + 1].rotation += item(param::regionAngles, 0);
    warps[k + 1].scale.x *= item(param::regionScales, 1) * item(param::regionAspects, 1);
    warps[k + 1].scale.y *= item(param::regionScales, 1);
  }
  return warps;
}

void warnOfIdleRegions(const Arguments& arguments, size_t regions,
                       std::vector<std::string>& warnings) {
  bool isSet = false;
  for (const ListKey key : {param::regionAngles, param::regionScales, param::regionAspects}) {
    if (!arguments.has(key)) continue;
    isSet = true;
    if (arguments.list(key).size() > regions)
      warnings.push_back(concat(
          '"', key.name, "\" has ", counted(arguments.list(key).size(), "number"), ", but there ",
          regions == 1 ? "is " : "are ", counted(regions, "region"), ". The rest have no effect."));
  }
  if (regions > 0 && !isSet)
    warnings.emplace_back(
        R"(All regions use the same image. Set "regionAngles" or "regionScales".)");
}

uint8_t zoneWith(Warp warp, std::vector<Warp>& warps) {
  warp.rotation -= 360 * std::floor(warp.rotation / 360);
  const size_t zone = std::find(warps.begin(), warps.end(), warp) - warps.begin();
  if (zone == Zoning::mostZones) {
    refuse("The regions and angles ask for more than ", Zoning::mostZones, " differently turned ",
           R"(or scaled images. Raise "angleStep", or use fewer regions.)");
  }
  if (zone == warps.size()) warps.push_back(warp);
  return static_cast<uint8_t>(zone);
}

}  // namespace

std::vector<Parameter> zoneParameters() {
  return {
      {.signature = param::rotation,
       .label = "Rotation",
       .help = "Turns the training image clockwise in plan, after it is scaled.",
       .defaultValue = 0.0,
       .min = -360,
       .max = 360,
       .unit = "°",
       .group = zonesGroup,
       .sliderLow = -90,
       .sliderHigh = 90,
       .family = "zones"},
      {.signature = param::scale,
       .label = "Scale",
       .help = "Stretches the training image along its own axes. One number serves for x and y.",
       .defaultValue = Numbers{1},
       .min = 0.05,
       .max = 20,
       .parts = {"x", "y", "z"},
       .group = zonesGroup,
       .sliderLow = 0.5,
       .sliderHigh = 2,
       .family = "zones"},
      besideMap("Turn", -90, 90,
                regionList(param::regionAngles, "Regions' angles",
                           "a further clockwise turn, in degrees.", -360, 360)),
      besideMap(
          "Scale", 0.5, 2,
          regionList(param::regionScales, "Regions' scales", "a further scale in plan.", 0.05, 20)),
      regionList(param::regionAspects, "Regions' aspects", "a further stretch along the image's x.",
                 0.05, 20),
      {.signature = param::angleStep,
       .label = "Angle step",
       .help = "Local angles are rounded to multiples of this. Each needs an image of its own.",
       .defaultValue = 15.0,
       .min = 1,
       .max = 180,
       .unit = "°",
       .group = zonesGroup,
       .advanced = true,
       .sliderLow = 6,
       .sliderHigh = 45,
       .family = "zones",
       .shownIf = [](const Job& job) { return job.has("angles"); }},
  };
}

std::vector<InputSpec> zoneInputs() {
  return {{"regions", "Regions",
           "A map of up to 16 classes, each with its own turn and scale of the training image.",
           Role::overlay},
          {"angles", "Local angles",
           "A map of how far the training image is turned clockwise at each cell, in degrees.",
           Role::overlay}};
}

Warp wholeWarp(const Arguments& arguments) {
  Warp warp{arguments.number(param::rotation), arguments.triple(param::scale)};
  if (arguments.list(param::scale).size() < 3) warp.scale.z = 1;
  return warp;
}

Zoning zoningOf(const Job& job, const Arguments& arguments, const Geometry& geometry) {
  Zoning zoning;
  const auto onGrid = [&](const char* key) {
    const Grid* map = job.grid(key);
    return map == nullptr ? std::vector<float>{}
                          : mapOnGrid(key, map->geometry, map->values, geometry, zoning.warnings);
  };
  const std::vector<float> regions = onGrid("regions");
  const std::vector<float> angles = onGrid("angles");
  const std::vector<Category> palette =
      regions.empty() ? std::vector<Category>{} : paletteOf(*job.grid("regions"));
  if (!regions.empty() && !distinctValues(job.grid("regions")->values)) {
    refuse(R"("regions" has more than )", limits::classes,
           " different values. Reduce it to classes, ", R"(or give it as "angles".)");
  }
  warnOfIdleRegions(arguments, palette.size(), zoning.warnings);
  const std::vector<Warp> warps = regionWarps(arguments, palette.size());
  const double step = arguments.number(param::angleStep);
  for (size_t i = 0; i < std::max({regions.size(), angles.size(), size_t{1}}); ++i) {
    Warp warp = warps[regions.empty() ? 0 : classIndex(palette, regions[i]) + 1];
    if (!angles.empty() && std::isfinite(angles[i]))
      warp.rotation += step * std::round(std::fmod(angles[i], 360) / step);
    zoning.zones.push_back(zoneWith(warp, zoning.warps));
  }
  const auto isTurned = [](const Warp& warp) { return std::fmod(warp.rotation, 180) != 0; };
  if (std::abs(geometry.cell.x / geometry.cell.y - 1) > 0.01 &&
      std::any_of(zoning.warps.begin(), zoning.warps.end(), isTurned))
    zoning.warnings.emplace_back(
        "Angles are counted in cells, and these are not square, so the angles on the ground "
        "differ.");
  if (zoning.warps.size() == 1) zoning.zones.clear();
  return zoning;
}

std::vector<float> mapOnGrid(std::string_view key, const Geometry& own,
                             std::span<const float> values, const Geometry& grid,
                             std::vector<std::string>& warnings) {
  const bool isCellForCell =
      !own.isPlaced() && own.size.x == grid.size.x && own.size.y == grid.size.y;
  const Geometry placed = isCellForCell ? Geometry{own.size, grid.origin, grid.cell} : own;
  std::vector<float> result;
  result.reserve(grid.cells());
  size_t beyond = 0;
  Box::of(grid.size).forEach([&](Int3 cell) {
    const std::optional<Int3> source = placed.locate(grid.centre(cell));
    result.push_back(source ? values[flatIndex(own.size, *source)] : missing);
    beyond += source ? 0 : 1;
  });
  const auto described = [](const Geometry& geometry) {
    return concat(sizeText(geometry.size), " cells from ", geometry.origin.x, ", ",
                  geometry.origin.y);
  };
  if (beyond == grid.cells()) {
    refuse('"', key, "\", with ", described(own), ", lies wholly off the grid, with ",
           described(grid), ". Give it the grid's size or its coordinates.");
  }
  if (beyond > 0) {
    warnings.push_back(concat('"', key, "\", with ", described(own), ", has no effect in the ",
                              counted(beyond, "cell"), " of the grid that it does not cover."));
  }
  return result;
}

}  // namespace geoloom
