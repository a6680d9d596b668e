#include "synthetic/rocks.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "rock/segmentation.hpp"
#include "stats/filter.hpp"

namespace geoloom {
namespace {

struct Grain {
  Point centre;
  double radius;
};

/// Each is dropped at random, and stays if it does not reach too far into an earlier one.
std::vector<Grain> scatterGrains(Int3 size, Random random) {
  constexpr double margin = 14;
  constexpr double closest = 0.65;
  const Point room{size.x + 2 * margin, size.y + 2 * margin, size.z + 2 * margin};
  std::vector<Grain> grains;
  for (int tries = static_cast<int>(room.x * room.y * room.z / 130); tries > 0; --tries) {
    Grain grain{{}, random.uniform(6, 10)};
    for (int axis = 0; axis < 3; ++axis)
      grain.centre[axis] = random.uniform(0, room[axis]) - margin;
    const auto crowds = [&](const Grain& other) {
      const Point apart = other.centre - grain.centre;
      const double least = closest * (grain.radius + other.radius);
      return dot(apart, apart) < least * least;
    };
    if (std::none_of(grains.begin(), grains.end(), crowds)) grains.push_back(grain);
  }
  return grains;
}

}  // namespace

Grid grainPack(Int3 size, uint64_t seed) {
  Grid rock{
      {size, {5, 5, 5}, {10, 10, 10}}, std::vector(cellCount(size), 1.F), "pore", rockClasses()};
  for (const Grain& grain : scatterGrains(size, Random(seed))) {
    const Int3 near{static_cast<int>(grain.centre.x), static_cast<int>(grain.centre.y),
                    static_cast<int>(grain.centre.z)};
    Box::around(near, {11, 11, 11}).clippedTo(size).forEach([&](Int3 cell) {
      const Point apart = Geometry{}.centre(cell) - grain.centre;
      if (dot(apart, apart) < grain.radius * grain.radius) rock.at(cell) = 0;
    });
  }
  return rock;
}

Grid thinSection(uint64_t seed) {
  const Grid rock = grainPack({200, 200, 1}, seed);
  Grid picture{rock.geometry, rock.values, "brightness"};
  for (int axis = 0; axis < 2; ++axis)
    picture.values = filterAlong(rock.geometry.size, picture.values, axis, {0.25F, 0.5F, 0.25F});
  Random random = Random(seed).child(1);
  for (float& value : picture.values)
    value = std::round(170 - 130 * value + static_cast<float>(random.below(21) + random.below(21)));
  return picture;
}

}  // namespace geoloom
