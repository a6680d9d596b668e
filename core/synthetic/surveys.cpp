#include "synthetic/surveys.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

#include "base/random.hpp"

namespace geoloom {
namespace {

constexpr int surveySide = 128;

/// A nearly Gaussian field with a variance of 1: a sum of waves whose frequencies are drawn from
/// the spectrum of a Matérn covariance. It needs no transform, which keeps the app small.
Grid waveField(Random random, double major, double minor, double azimuth, double smoothness) {
  constexpr int waves = 160;
  Grid grid = filledGrid({surveySide, surveySide, 1}, 0);
  for (int i = 0; i < waves; ++i) {
    // Stratified draws, by the inverse of the spectrum's radial distribution.
    const double radius =
        3 *
        std::sqrt(2 * smoothness * (std::pow((i + random.uniform()) / waves, -1 / smoothness) - 1));
    const double angle = 137.5 * degree * i;
    const Point number = bearing(azimuth) * (radius * std::cos(angle) / major) +
                         bearing(azimuth + 90) * (radius * std::sin(angle) / minor);
    const double phase = random.uniform(0, 360 * degree);
    const double twiceCosine = 2 * std::cos(number.x);
    for (int y = 0; y < surveySide; ++y) {
      double before = std::cos(phase + number.y * y - number.x);
      double now = std::cos(phase + number.y * y);
      for (int x = 0; x < surveySide; ++x) {
        grid.at({x, y, 0}) += static_cast<float>(now * std::sqrt(2.0 / waves));
        before = std::exchange(now, twiceCosine * now - before);
      }
    }
  }
  return grid;
}

/// Few digits, so that the last bit of a sine cannot show.
double measured(double value, double unit) {
  return toDigits(std::round(value / unit) * unit, 7);
}

template <class Value>
Grid mapOf(const char* name, double unit, Value value) {
  Grid grid = filledGrid({surveySide, surveySide, 1}, 0);
  grid.name = name;
  Box::of(grid.geometry.size).forEach([&](Int3 cell) {
    grid.at(cell) = static_cast<float>(std::round(value(cell) / unit) * unit);
  });
  return grid;
}

void addSample(PointSet& points, const Grid& grid, Int3 cell, double unit) {
  const Point position = grid.geometry.centre(cell);
  const auto there = [&](const Datum& datum) { return datum.position == position; };
  if (contains(grid.geometry.size, cell) &&
      std::none_of(points.data.begin(), points.data.end(), there))
    points.data.push_back({position, measured(grid.at(cell), unit)});
}

Int3 randomCell(Random& random, Int3 size) {
  return cellAt(size, random.below(cellCount(size)));
}

}  // namespace

PointSet oreSamples(uint64_t seed) {
  Random random(seed);
  const Grid field = waveField(random.child(0), 90, 44, 60, 1);
  const Grid grade = mapOf("grade", 0.01, [&](Int3 cell) {
    return 2 * std::exp(0.45 * field.at(cell) + 0.08 * random.normal());
  });
  PointSet samples{.name = grade.name};
  Box::of({13, 13, 1}).forEach([&](Int3 square) {
    addSample(samples, grade, square * 10 + randomCell(random, {8, 8, 1}), 0.01);
  });
  std::vector<Datum> richest = samples.data;
  std::stable_sort(richest.begin(), richest.end(),
                   [](const Datum& a, const Datum& b) { return a.value > b.value; });
  for (int i = 0; i < 54; ++i) {
    const Int3 cell = grade.geometry.locate(richest[i / 3].position).value_or(Int3{});
    addSample(samples, grade, cell + randomCell(random, {11, 11, 1}) - Int3{5, 5, 0}, 0.01);
  }
  return samples;
}

PointSet sampleCells(const Grid& grid, int count, uint64_t seed) {
  Random random(seed);
  PointSet samples{.name = grid.name};
  while (samples.data.size() < count)
    addSample(samples, grid, randomCell(random, grid.geometry.size), 1e-4);
  return samples;
}

SeismicSurvey seismicSurvey(uint64_t seed) {
  Random random(seed);
  const Grid bodies = waveField(random.child(0), 46, 22, 140, 2);
  const Grid fluid = waveField(random.child(1), 60, 45, 20, 2);
  const Grid relief = waveField(random.child(2), 80, 60, 90, 3);
  const Grid noise = waveField(random.child(3), 9, 9, 0, 1.5);
  const Grid hidden = waveField(random.child(4), 50, 50, 0, 1.5);
  const auto flank = [](Int3 cell) {
    return std::pow((cell.x - 58) / 62.0, 2) + std::pow((cell.y - 66) / 80.0, 2);
  };
  const auto depth = [&](Int3 cell) { return 2700 + 130 * flank(cell) + 14 * relief.at(cell); };
  // Porosity saturates in the cleanest rock, which a straight line cannot follow.
  const Grid porosity = mapOf("porosity", 1e-4, [&](Int3 cell) {
    return 0.33 + 0.06 * std::tanh(1.6 * bodies.at(cell) + 0.5) - 2e-4 * (depth(cell) - 2700) +
           0.008 * hidden.at(cell);
  });
  SeismicSurvey survey{
      porosity,
      {mapOf("impedance", 1,
             [&](Int3 c) {
               return 7400 - 520 * bodies.at(c) + 300 * fluid.at(c) + 90 * noise.at(c);
             }),
       mapOf("amplitude", 0.01,
             [&](Int3 c) { return 3 * bodies.at(c) + 5 * fluid.at(c) + 0.8 * random.normal(); }),
       mapOf("depth", 0.1, depth),
       mapOf("time", 0.1, [&](Int3 c) { return depth(c) * 0.95 + 4 * fluid.at(c); }),
       mapOf("coherence", 0.001, [&](Int3 c) { return 0.8 + 0.1 * std::tanh(noise.at(c)); })},
      {.name = porosity.name}};
  while (survey.wells.data.size() < 90) {
    const Int3 cell = randomCell(random, porosity.geometry.size);
    if (random.uniform() < std::exp(-3 * flank(cell)))
      addSample(survey.wells, porosity, cell, 1e-3);
  }
  return survey;
}

}  // namespace geoloom
