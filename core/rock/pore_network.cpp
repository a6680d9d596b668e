#include "rock/pore_network.hpp"

#include <cmath>
#include <map>

#include "model/grid.hpp"
#include "rock/distance.hpp"
#include "rock/duct_flow.hpp"
#include "rock/pore_bodies.hpp"

namespace geoloom {
namespace {

/// The nearest centre of a grain lies beyond the wall, and that of a ball off its true place. In a
/// wide pore the two about cancel. A duct of one cell gets the radius of a tube of its area.
double ballRadius(double depth) {
  return std::sqrt(depth * depth - 1 + 1 / std::numbers::pi);
}

/// The faces through which two pores meet.
struct Neck {
  void add(Point normal, double depth, double speed) {
    area = area + normal;
    flow = flow + normal * speed;

    weight += speed;
    faces += 1;
    radius = std::max(radius, ballRadius(depth));
  }

  Point area;
  Point flow;

  double weight = 0;
  double faces = 0;
  double radius = 0;
};

/// An hourglass with the neck's section, whose radius widens as a parabola to that of the ball at
/// each end, as it does between round grains. The neck lies nearer to the smaller ball.
PoreNetwork::Throat throatThrough(const Neck& neck, const PoreNetwork& network, int from, int to,
                                  Point way) {
  constexpr int steps = 8;
  const double span = length(way);
  const std::array radii{network.pores[from].radius, network.pores[to].radius};
  double electric = 0;
  double hydraulic = 0;
  for (const double radius : radii) {
    for (int i = 0; i < steps; ++i) {
      const double x = (i + 0.5) / steps;
      const double wider = 1 + std::max(0.0, radius / neck.radius - 1) * x * x;
      const double piece = span * radius / (radii[0] + radii[1]) / steps / (wider * wider);
      electric += piece;
      hydraulic += piece / (wider * wider);
    }
  }
  // Only the area across the way counts, since a neck is jagged and may lie aslant.
  return {from,
          to,
          neck.radius,
          span,
          std::max(dot(neck.flow, way) / span, neck.weight / 4) / hydraulic,
          std::max(dot(neck.area, way) / span, neck.faces / 4) / electric};
}

Point unitAlong(int axis, double sign) {
  Point unit;
  unit[axis] = sign;
  return unit;
}

struct Extraction {
  void addThroats() {
    std::map<std::pair<int, int>, Neck> necks;
    Box::of(rock.size).forEach([&, i = -1](Int3 cell) mutable {
      const int own = network.labels[++i];
      for (int axis = 0; axis < 3 && own >= 0; ++axis) {
        const int j = i + rock.stride(axis);
        const int other = cell[axis] + 1 < rock.size[axis] ? network.labels[j] : -1;
        if (other < 0 || other == own) continue;
        necks[std::minmax(own, other)].add(unitAlong(axis, own < other ? 1 : -1),
                                           (depths[i] + depths[j]) / 2,
                                           (speeds[i] + speeds[j]) / 2);
      }
    });
    for (const auto& [ends, neck] : necks) {
      const Int3 way = network.pores[ends.second].centre - network.pores[ends.first].centre;
      network.throats.push_back(
          throatThrough(neck, network, ends.first, ends.second, Geometry{}.lag(way)));
    }
  }

  void addMouths(int side) {
    const int axis = side / 2;
    const Point outward = unitAlong(axis, side % 2 * 2 - 1);
    Box face = Box::of(rock.size);
    face.low[axis] = face.high[axis] = side % 2 * face.high[axis];
    std::map<int, Neck> necks;
    face.forEach([&](Int3 cell) {
      if (const int i = flatIndex(rock.size, cell); network.labels[i] >= 0)
        necks[network.labels[i]].add(outward, depths[i], speeds[i]);
    });
    for (const auto& [label, neck] : necks) {
      const double span = std::abs(network.pores[label].centre[axis] - face.low[axis]) + 0.5;
      network.mouths[side].push_back(throatThrough(neck, network, label, label, outward * span));
    }
  }

  const PoreSpace& rock;
  std::span<const float> depths;
  std::span<const float> speeds;
  PoreNetwork& network;
};

}  // namespace

PoreNetwork extractNetwork(const PoreSpace& rock, const Context& context) {
  const std::vector<float> depths = depthIn(rock, 1, context.part(0.2));
  PoreBodies bodies = dividePores(rock, depths, context.part(0.3));
  const DuctFlow flow =
      ductFlow(rock, *std::max_element(depths.begin(), depths.end()), context.part(0.4));
  PoreNetwork network{
      .size = rock.size, .labels = std::move(bodies.labels), .converged = flow.converged};
  for (const int centre : bodies.centres)
    network.pores.push_back({cellAt(rock.size, centre), ballRadius(depths[centre])});
  for (const int label : network.labels) {
    if (label >= 0) ++network.pores[label].volume;
  }
  Extraction extraction{rock, depths, flow.speeds, network};
  extraction.addThroats();
  for (int side = 0; side < 6; ++side) extraction.addMouths(side);
  context.advance(0.1);
  return network;
}

}  // namespace geoloom
