#pragma once

#include <functional>
#include <span>
#include <vector>

#include "patterns/scene.hpp"

namespace geoloom {

/// One visit of a pattern method: what lay round `node` was matched with the atlas round `source`.
struct SimulationStep {
  int spacing = 1;  ///< Between the nodes of the template.
  Int3 node;
  Int3 source;
  Int3 radius;        ///< Of the box that holds the template.
  int used = 0;       ///< How many known nodes were compared, from the nearest outwards.
  double misfit = 0;  ///< From 0, for a perfect match, to about 1.
  bool copiesOneCell = false;
};

/// Who watches a realization being made. Any of these may be empty.
struct Observer {
  /// Cells of a row took those of the atlas that start at `origin`, or were emptied.
  std::function<void(int cell, int length, int origin)> onCopy;
  /// Follows the copies that belong to the step.
  std::function<void(const SimulationStep&)> afterStep;
  /// Called when the realization holds an unfinished state that is worth a look.
  std::function<void()> afterLevel;
};

/// A realization in the making. It is held as each cell's origin in the atlas, which gives the
/// cell's value, its bands and a good first guess for a search all at once.
class Canvas {
 public:
  static constexpr int empty = -1;

  Canvas(const Scene& scene, std::span<float> realization, const Observer& observer);

  int origin(int cell) const { return origins_[cell]; }

  /// Empty beyond the grid.
  int origin(Int3 cell) const {
    return contains(scene_.grid, cell) ? origins_[flatIndex(scene_.grid, cell)] : empty;
  }

  void copy(int cell, int length, int origin);

  /// Copies the cells of a step's box for which `takes(cell)` holds.
  template <class Takes>
  void paste(const SimulationStep& step, Takes takes) {
    forEachRow(step, [&](Int3 start, int length, int cell, int origin) {
      for (int x = 0; x < length; ++x) {
        const int first = x;
        while (x < length && takes(start + Int3{x, 0, 0})) ++x;
        if (x > first) copy(cell + first, x - first, origin + first);
      }
    });
  }
  void paste(const SimulationStep& step);

  bool isWatched() const { return static_cast<bool>(observer_.afterStep); }
  void endStep(const SimulationStep& step) const;
  void endLevel() const;

  /// Writes the values, and the data over them.
  void write() const;

 private:
  template <class Visit>
  void forEachRow(const SimulationStep& step, Visit visit) const {
    Box rows = Box::around(step.node, step.radius).clippedTo(scene_.grid);
    const int length = rows.size().x;
    rows.high.x = rows.low.x;
    rows.forEach([&](Int3 start) {
      visit(start, length, flatIndex(scene_.grid, start),
            flatIndex(scene_.atlas->size(), start - step.node + step.source));
    });
  }

  const Scene& scene_;
  std::span<float> realization_;
  const Observer& observer_;
  std::vector<int> origins_;
};

}  // namespace geoloom
