#include "synthetic/gallery.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/error.hpp"
#include "base/random.hpp"
#include "model/classes.hpp"
#include "model/drawing.hpp"
#include "synthetic/rocks.hpp"

namespace geoloom {
namespace {

constexpr double pi = std::numbers::pi;
constexpr int side = 200;

Grid canvas(Int3 size, std::initializer_list<const char*> classNames) {
  Grid grid = filledGrid(size, 0);
  grid.name = "facies";
  for (const char* name : classNames) {
    const size_t index = grid.classes.size();
    grid.classes.push_back({static_cast<float>(index), name, defaultClassColour(index)});
  }
  return grid;
}

/// A smooth random curve: a long wave with a shorter, weaker one on it.
class Meander {
 public:
  Meander(Random& random, double amplitude, double wavelength) {
    for (Wave& wave : waves_) {
      wave = {amplitude * random.uniform(0.7, 1.2),
              2 * pi / (wavelength * random.uniform(0.8, 1.3)), random.uniform(0, 2 * pi)};
      amplitude *= 0.35;
      wavelength *= 0.45;
    }
  }

  double operator()(double x) const {
    double sum = 0;
    for (const Wave& wave : waves_) sum += wave.amplitude * std::sin(wave.number * x + wave.phase);
    return sum;
  }

 private:
  struct Wave {
    double amplitude, number, phase;
  };
  std::array<Wave, 2> waves_{};
};

void drawRiver(Grid& grid, const Meander& meander, Point start, double radius, float value) {
  for (int x = -8; x < grid.geometry.size.x + 8; x += 2) {
    drawStroke(grid, start + Point{x + 0.0, meander(x), 0},
               start + Point{x + 2.0, meander(x + 2), 0}, radius, value);
  }
}

/// A pointed oval: a stroke whose radius falls to nothing at both ends.
void drawLens(Grid& grid, Point centre, double angle, double length, double width, float value) {
  const Point along = Point{std::cos(angle), std::sin(angle), 0} * (length / 2);
  constexpr int steps = 24;
  for (int i = -steps; i < steps; ++i) {
    const double t = 1.0 * i / steps;
    drawStroke(grid, centre + along * t, centre + along * (t + 1.0 / steps),
               0.6 + width / 2 * (1 - t * t), value);
  }
}

/// One point in each square of a lattice that overhangs the image: random, yet without clumps.
std::vector<Point> scatter(Random& random, int stepX, int stepY) {
  std::vector<Point> points;
  for (int y = -stepY; y < side + stepY; y += stepY) {
    for (int x = -stepX - y / stepY % 2 * stepX / 2; x < side + stepX; x += stepX) {
      points.push_back(
          {x + random.uniform(0.1, 0.9) * stepX, y + random.uniform(0.1, 0.9) * stepY});
    }
  }
  return points;
}

Grid channels(uint64_t seed) {
  Random random(seed);
  Grid grid = canvas({side, side, 1}, {"Shale", "Channel sand"});
  for (int y = -10; y < side + 20; y += 22) {
    const Meander meander(random, 10, 115);
    drawRiver(grid, meander, {0, y + random.uniform(-3, 3), 0}, 3, 1);
  }
  return grid;
}

Grid multiFacies(uint64_t seed) {
  Random random(seed);
  Grid grid = canvas({side, side, 1}, {"Floodplain", "Channel", "Levee", "Splay"});
  std::vector<std::pair<Meander, Point>> rivers;
  for (int y = 0; y < side + 20; y += 40) {
    rivers.emplace_back(Meander(random, 10, 105), Point{0, y + random.uniform(-4, 4), 0});
  }
  for (const auto& [meander, start] : rivers) {
    for (int stretch = 0; stretch < side; stretch += 45) {
      const double x = stretch + random.uniform(0, 35);
      const double bank = random.below(2) == 0 ? -10 : 10;
      drawLens(grid, start + Point{x, meander(x) + bank, 0}, random.uniform(-0.4, 0.4), 20, 11, 3);
    }
  }
  for (const auto& [meander, start] : rivers) drawRiver(grid, meander, start, 6, 2);
  for (const auto& [meander, start] : rivers) drawRiver(grid, meander, start, 3, 1);
  return grid;
}

Grid fractures(uint64_t seed) {
  Random random(seed);
  Grid grid = canvas({side, side, 1}, {"Matrix", "Fracture"});
  for (const double strike : {0.5, 2.0}) {
    for (const Point centre : scatter(random, 34, 34)) {
      const double angle = strike + random.uniform(-0.05, 0.05);
      const Point half = Point{std::cos(angle), std::sin(angle), 0} * random.uniform(14, 32);
      drawStroke(grid, centre - half, centre + half, 0.9, 1);
    }
  }
  return grid;
}

Grid lenses(uint64_t seed) {
  Random random(seed);
  Grid grid = canvas({side, side, 1}, {"Silt", "Sand lens", "Gravel lens"});
  for (const Point centre : scatter(random, 44, 15)) {
    const double length = random.uniform(24, 42);
    const float value = random.below(3) == 0 ? 2 : 1;
    drawLens(grid, centre, random.uniform(0.12, 0.22), length, length / 5, value);
  }
  return grid;
}

/// Distributaries that wander north, fork, and narrow as they share the flow.
void drawDistributary(Grid& grid, Random& random, Point at, double heading, double radius) {
  const Meander wander(random, 0.3, 45);
  const int length = 26 + random.below(22);
  for (int step = 0; step < length; step += 2) {
    const double angle = heading + wander(step);
    const Point next = at + Point{std::sin(angle), std::cos(angle), 0} * 2;
    drawStroke(grid, at, next, radius, 1);
    at = next;
  }
  if (at.y > side || radius < 1.2) return;
  const double outward = std::atan2(at.x - side / 2.0, at.y + 30);
  for (const double turn : {-1.0, 1.0}) {
    const double branch = outward + turn * random.uniform(0.25, 0.6) * std::sqrt(radius / 3);
    drawDistributary(grid, random, at, branch, radius * random.uniform(0.7, 0.8));
  }
}

Grid delta(uint64_t seed) {
  Random random(seed);
  Grid grid = canvas({side, side, 1}, {"Delta plain", "Distributary"});
  for (const double heading : {-0.8, 0.0, 0.8}) {
    drawDistributary(grid, random, {side / 2.0, -6, 0}, heading, 4);
  }
  return grid;
}

/// Blocks of differing porosity with tight seams between them.
Grid continuous(uint64_t seed) {
  Random random(seed);
  Grid grid = filledGrid({side, side, 1}, 0);
  grid.name = "porosity";
  const std::vector<Point> centres = scatter(random, 26, 18);
  std::vector<double> peaks(centres.size());
  for (double& peak : peaks) peak = random.uniform(0.12, 0.3);
  Box::of(grid.geometry.size).forEach([&](Int3 cell) {
    std::pair<double, size_t> nearest{HUGE_VAL, 0};
    double second = HUGE_VAL;
    for (size_t i = 0; i < centres.size(); ++i) {
      const Point away{(cell.x - centres[i].x) * 0.75, cell.y - centres[i].y, 0};
      second = std::min(second, std::max(nearest.first, dot(away, away)));
      nearest = std::min(nearest, {dot(away, away), i});
    }
    const double inside = std::sqrt(second) - std::sqrt(nearest.first);
    const double porosity = 0.02 + peaks[nearest.second] * inside / (inside + 3);
    grid.at(cell) = static_cast<float>(std::round(porosity * 1000) / 1000);
  });
  return grid;
}

Grid channelVolume(uint64_t seed) {
  Random random(seed);
  Grid grid = canvas({80, 80, 24}, {"Shale", "Channel sand"});
  constexpr int depth = 4;
  for (int top = 0; top < 24 + depth; top += 2) {
    for (int y = -10; y < 90; y += 44) {
      const Meander meander(random, 6, 70);
      const double axis = y + random.uniform(0, 44);
      for (int below = 0; below < depth; ++below) {
        const double radius = 3.6 * std::sqrt(1 - 1.0 * below / depth);
        drawRiver(grid, meander, {0, axis, 1.0 * (top - below)}, radius, 1);
      }
    }
  }
  return grid;
}

constexpr std::array<GalleryEntry, 8> entries{{
    {"channels", "Channels", channels},
    {"multi-facies", "Multi-facies", multiFacies},
    {"fractures", "Fractures", fractures},
    {"lenses", "Lenses", lenses},
    {"delta", "Delta", delta},
    {"continuous", "Continuous", continuous},
    {"channels-3d", "Channels in 3-D", channelVolume},
    {"thin-section", "Thin section", thinSection},
}};

}  // namespace

std::span<const GalleryEntry> gallery() {
  return entries;
}

Grid galleryImage(std::string_view id, uint64_t seed) {
  for (const GalleryEntry& entry : entries) {
    if (entry.id == id) return entry.make(seed);
  }
  refuse("The gallery has no image ", inQuotes(id), ".");
}

}  // namespace geoloom
