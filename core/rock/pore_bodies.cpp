#include "rock/pore_bodies.hpp"

#include <deque>

#include "model/grid.hpp"

namespace geoloom {
namespace {

/// Depths that differ by less than an eighth of a cell count as equal.
int levelOf(float depth) {
  return static_cast<int>(8 * depth);
}

bool isPeak(Int3 size, std::span<const float> depths, int index) {
  bool isHighest = true;
  Box::around(cellAt(size, index), {1, 1, 1}).clippedTo(size).forEach([&](Int3 cell) {
    isHighest = isHighest && depths[flatIndex(size, cell)] <= depths[index];
  });
  return isHighest;
}

/// The deepest first.
std::vector<int> peaksOf(const PoreSpace& rock, std::span<const float> depths) {
  std::vector<int> peaks;
  for (int i = 0; i < depths.size(); ++i) {
    const bool risesInRow = i % rock.size.x > 0 && depths[i - 1] > depths[i];
    if (depths[i] > 0 && !risesInRow && isPeak(rock.size, depths, i)) peaks.push_back(i);
  }
  std::stable_sort(peaks.begin(), peaks.end(), [&](int a, int b) { return depths[a] > depths[b]; });
  return peaks;
}

class Watershed {
 public:
  Watershed(const PoreSpace& rock, std::span<const float> depths)
      : rock_(rock),
        depths_(depths),
        bodies_{{}, std::vector(depths.size(), -1)},
        queues_(levelOf(*std::max_element(depths.begin(), depths.end())) + 1) {}

  bool holds(int cell) const { return bodies_.labels[cell] >= 0; }

  void seed(int cell) {
    take(cell, static_cast<int>(bodies_.centres.size()));
    bodies_.centres.push_back(cell);
  }

  void grow(const Context& context) {
    for (int count = 0; level_ >= 0; ++count) {
      if (count % 65'536 == 65'535) context.advance(0);
      if (queues_[level_].empty()) {
        --level_;
        continue;
      }
      const int cell = queues_[level_].front();
      queues_[level_].pop_front();
      rock_.forEachNeighbour(cell, [&](int next) {
        if (rock_.pores[next] == 1 && !holds(next)) take(next, bodies_.labels[cell]);
      });
    }
  }

  PoreBodies bodies() && { return std::move(bodies_); }

 private:
  void take(int cell, int label) {
    bodies_.labels[cell] = label;
    queues_[levelOf(depths_[cell])].push_back(cell);
    level_ = std::max(level_, levelOf(depths_[cell]));
  }

  const PoreSpace& rock_;
  std::span<const float> depths_;
  PoreBodies bodies_;
  std::vector<std::deque<int>> queues_;
  int level_ = -1;
};

}  // namespace

PoreBodies dividePores(const PoreSpace& rock, std::span<const float> depths,
                       const Context& context) {
  Watershed watershed(rock, depths);
  const std::vector<int> peaks = peaksOf(rock, depths);
  context.advance(0.4);
  std::vector<bool> isCovered(depths.size());
  for (const int peak : peaks) {
    if (isCovered[peak]) continue;
    watershed.seed(peak);
    const Int3 centre = cellAt(rock.size, peak);
    const int reach = static_cast<int>(1.5 * depths[peak] + 1);
    Box::around(centre, {reach, reach, reach}).clippedTo(rock.size).forEach([&](Int3 cell) {
      if (length(Geometry{}.lag(cell - centre)) <= reach)
        isCovered[flatIndex(rock.size, cell)] = true;
    });
  }
  watershed.grow(context);
  // A pore behind a thin wall may have lost its peaks to a ball on the other side.
  const auto seedIfLeft = [&](int cell) {
    if (rock.pores[cell] == 0 || watershed.holds(cell)) return;
    watershed.seed(cell);
    watershed.grow(context);
  };
  std::for_each(peaks.begin(), peaks.end(), seedIfLeft);
  for (int cell = 0; cell < depths.size(); ++cell) seedIfLeft(cell);
  context.advance(0.6);
  return std::move(watershed).bodies();
}

}  // namespace geoloom
