#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "model/points.hpp"
#include "patterns/pattern_library.hpp"

namespace geoloom {

/// Simulation with patterns (Arpat, 2005), prepared for one image, grid and set of hard data.
/// It is immutable, so any number of threads may draw realizations from it.
class Simpat {
 public:
  /// One visit: the dual box centred on `node` was copied from the image's box around `source`.
  struct Step {
    int spacing = 1;
    Int3 node;
    Int3 source;
    bool conflict = false;  ///< No pattern agreed with all the hard data in the box.
  };

  struct Observer {
    std::function<void(const Step&)> afterStep;
    /// Called after each level but the last, when the realization holds that level's result.
    std::function<void()> afterLevel;
  };

  /// `data` holds at most one datum a cell. Refuses a class that the training image lacks.
  Simpat(std::shared_ptr<const PatternLibrary> library, Int3 grid, std::vector<CellDatum> data);

  void realize(Random random, std::span<float> realization, const Context& context = {},
               const Observer& observer = {}) const;

  /// How many data have neighbours, within the finest template, that no pattern agrees with. Of
  /// very many data a sample is tested.
  int conflictingData() const;

 private:
  class Run;

  std::shared_ptr<const PatternLibrary> library_;
  Int3 grid_;
  std::vector<CellDatum> data_;
  Band dataCodes_;                             ///< On the grid; empty without data.
  std::vector<std::vector<int>> dataInBoxes_;  ///< By level, then by node of its lattice.
};

}  // namespace geoloom
