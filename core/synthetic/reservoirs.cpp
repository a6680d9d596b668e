#include "synthetic/reservoirs.hpp"

#include <cmath>

#include "base/random.hpp"
#include "integration/stratigraphy.hpp"
#include "model/classes.hpp"
#include "model/drawing.hpp"
#include "stats/filter.hpp"
#include "stats/summary.hpp"
#include "synthetic/gallery.hpp"
#include "synthetic/surveys.hpp"

namespace geoloom {
namespace {

constexpr Geometry bankPlan{{48, 40, 1}, {50, 50, 0}, {100, 100, 1}};
constexpr Int3 bankSize{bankPlan.size.x, bankPlan.size.y, CarbonateBank::slices};

/// Blurred noise with a variance of 1.
std::vector<float> smoothNoise(Int3 size, Point deviation, Random random) {
  std::vector<float> values(cellCount(size));
  for (float& value : values) value = static_cast<float>(random.uniform(-1, 1));
  values = GaussianBlur(size, deviation)(std::move(values));
  const Summary summary = summarize(values);
  for (float& value : values)
    value = static_cast<float>((value - summary.mean) / std::sqrt(summary.variance));
  return values;
}

/// Rounded to a unit, so that a saved project is short and no last bit can show.
template <class Value>
Grid roundedGrid(const Geometry& geometry, const char* name, double unit, Value value) {
  Grid grid{geometry, std::vector<float>(geometry.cells()), name};
  for (int i = 0; i < grid.values.size(); ++i)
    grid.values[i] = static_cast<float>(std::round(value(i) / unit) * unit);
  return grid;
}

/// 0 in the middle of the bank, and 1 at its edge.
double bankRadius(Int3 cell) {
  return std::hypot((cell.x - 23.5) / 19, (cell.y - 19.5 - 0.2 * (cell.x - 23.5)) / 14);
}

/// Shoals of grainstone rim a muddy lagoon, and step outward with time. Dolomite has replaced
/// patches of the lagoon.
std::vector<float> bankFacies(Random random) {
  const std::vector<float> shoals = smoothNoise(bankSize, {3, 3, 1.5}, random.child(0));
  const std::vector<float> brines = smoothNoise(bankSize, {3.5, 3.5, 1.5}, random.child(1));
  std::vector<float> facies(shoals.size());
  for (int i = 0; i < facies.size(); ++i) {
    const Int3 cell = cellAt(bankSize, i);
    const double outward = bankRadius(cell) - 0.7 - 0.03 * cell.z;
    facies[i] = std::abs(outward) < 0.2 + 0.11 * shoals[i]      ? 1.F
                : brines[i] > 0.5 + 2 * std::max(outward, -0.3) ? 2.F
                                                                : 0.F;
  }
  return facies;
}

/// A property of each facies, blurred and with smooth noise, in the flat bank.
std::vector<float> bankResponse(std::vector<float> facies, Point byFacies, double noise,
                                Random random) {
  for (float& value : facies) value = static_cast<float>(byFacies[static_cast<int>(value)]);
  std::vector<float> values = GaussianBlur(bankSize, {1, 1, 1})(std::move(facies));
  const std::vector<float> errors = smoothNoise(bankSize, {1.5, 1.5, 0.7}, random);
  for (size_t i = 0; i < values.size(); ++i) values[i] += static_cast<float>(noise * errors[i]);
  return values;
}

std::vector<Grid> bankAttributes(const std::vector<float>& facies, const Stratum& stratum,
                                 const Geometry& cube, Random random) {
  const auto seen = [&](Point byFacies, int stream) {
    std::vector<float> values =
        stratum.restored(bankResponse(facies, byFacies, 0.3, random.child(stream)), cube);
    for (float& value : values) value = std::isnan(value) ? -0.8F : value;
    return values;
  };
  const std::vector<float> clean = seen({0, 1, 0.6}, 0);
  const std::vector<float> stiff = seen({0.1, -0.2, 1}, 1);
  const auto mixed = [&](const char* name, double unit, double level, double ofClean,
                         double ofStiff) {
    const double noise = 0.15 * std::hypot(ofClean, ofStiff);
    return roundedGrid(cube, name, unit, [&](int i) {
      return level + ofClean * clean[i] + ofStiff * stiff[i] + noise * random.uniform(-1, 1);
    });
  };
  std::vector<Grid> attributes{
      mixed("impedance", 10, 11'000, 600, 2400), mixed("velocity", 10, 4300, 400, 700),
      mixed("clay", 0.01, 0.4, -0.2, -0.02), mixed("limestone", 0.01, 0.4, 0.2, -0.12),
      mixed("dolomite", 0.01, 0.25, 0, 0.16)};
  attributes.push_back(attributes.back());
  attributes.back().name = "density index";
  return attributes;
}

/// One well in each square of a lattice.
PointSet bankWells(const CarbonateBank& bank, const std::vector<float>& facies, Int3 lattice,
                   Random random) {
  constexpr Point gammaRay{62, 24, 34};
  constexpr Point density{2.58, 2.46, 2.76};
  PointSet wells{.name = "facies", .attributes = {{"gamma ray"}, {"density"}}};
  Box::of(lattice).forEach([&](Int3 square) {
    const auto along = [&](int axis) {
      return static_cast<int>((square[axis] + random.uniform(0.2, 0.8)) * bankSize[axis] /
                              lattice[axis]);
    };
    const Int3 place{along(0), along(1), 0};
    for (int z = 0; z < bankSize.z; ++z) {
      const auto code = static_cast<int>(facies[flatIndex(bankSize, {place.x, place.y, z})]);
      Point at = bankPlan.centre(place);
      at.z =
          bank.base.at(place) + (bank.top.at(place) - bank.base.at(place)) * (z + 0.5) / bankSize.z;
      at.z = std::round(10 * at.z) / 10;
      wells.data.push_back({at, 1.0 * code});
      wells.attributes[0].values.push_back(std::round(gammaRay[code] + 8 * random.normal()));
      wells.attributes[1].values.push_back(std::round(100 * density[code] + 5 * random.normal()) /
                                           100);
    }
  });
  return wells;
}

}  // namespace

Grid channelTruth(int cells, uint64_t seed) {
  return resizedCanvas(galleryImage("channels", seed + 1), {cells, cells, 1}, 0);
}

ChannelField channelField(uint64_t seed) {
  constexpr int wells = 60;
  const Random random(seed);
  ChannelField field{channelTruth(100, seed)};
  const Geometry& grid = field.facies.geometry;
  const std::vector<float> sand = GaussianBlur(grid.size, {2.5, 2.5, 0})(field.facies.values);
  const std::vector<float> shared = smoothNoise(grid.size, {2, 2, 0}, random.child(0));
  const std::vector<float> own = smoothNoise(grid.size, {1, 1, 0}, random.child(1));
  const auto seen = [&](int i) { return sand[i] + 0.3 * shared[i]; };
  field.attributes = {
      roundedGrid(grid, "amplitude", 0.01, [&](int i) { return 10 * seen(i) + 0.4 * own[i]; }),
      roundedGrid(grid, "impedance", 1, [&](int i) { return 7200 - 900 * seen(i) + 36 * own[i]; })};
  field.wells = field.heldOut = sampleCells(field.facies, 3 * wells, seed);
  field.wells.data.resize(wells);
  field.heldOut.data.erase(field.heldOut.data.begin(), field.heldOut.data.begin() + wells);
  return field;
}

CarbonateBank carbonateBank(uint64_t seed) {
  const Random random(seed);
  const std::vector<float> relief = smoothNoise(bankPlan.size, {6, 6, 0}, random.child(0));
  const auto dome = [](int i) {
    return std::exp(-std::pow(bankRadius(cellAt(bankPlan.size, i)), 2));
  };
  CarbonateBank bank;
  bank.base = roundedGrid(bankPlan, "base", 0.5,
                          [&](int i) { return -5400 + 36 * dome(i) + 4 * relief[i]; });
  bank.top = roundedGrid(bankPlan, "top", 0.5,
                         [&](int i) { return bank.base.values[i] + 50 + 30 * dome(i); });
  const Stratum stratum(bankPlan, bank.base.values, bank.top.values);
  Geometry cube = stratum.flatGrid(38);
  cube.origin.z = -5418;
  cube.cell.z = 4;

  const std::vector<float> facies = bankFacies(random.child(1));
  bank.facies = {cube, stratum.restored(facies, cube), "facies"};
  for (const char* name : {"Mudstone", "Grainstone", "Dolomite"}) {
    const size_t index = bank.facies.classes.size();
    bank.facies.classes.push_back({static_cast<float>(index), name, defaultClassColour(index)});
  }
  bank.attributes = bankAttributes(facies, stratum, cube, random.child(2));
  bank.wells = bankWells(bank, facies, {6, 4, 1}, random.child(3));
  bank.heldOut = bankWells(bank, facies, {4, 3, 1}, random.child(4));
  return bank;
}

}  // namespace geoloom
