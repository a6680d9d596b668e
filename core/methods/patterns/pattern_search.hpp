#pragma once

#include "inverse/cell_walk.hpp"
#include "methods/patterns/pattern_run.hpp"
#include "patterns/snesim.hpp"

namespace geoloom {

// What the methods that walk through grids of classes share.

constexpr const char* frequencyThesis =
    "K. Lange, Inverse problems in geosciences: modelling the rock properties of an oil reservoir, "
    "PhD thesis, Technical University of Denmark, 2013";

/// The template, the blocks and the levels.
std::vector<Parameter> blockParameters(const Condition& condition);
Parameter iterationsParameter(std::string automatic);
Parameter temperatureParameter(std::string automatic);

/// From the given "temperature", or else from `hot` to `cold`. It is recorded in the settings.
Cooling coolingOf(const Arguments& arguments, double hot, double cold, int steps, Values& settings);

/// A training image, ready for walks on one grid. It is immutable, so threads may share it.
class PatternSearch {
 public:
  /// Refuses an image that is not of classes, and records its choices in the run's settings.
  PatternSearch(PatternRun& run, const Arguments& arguments, const Runtime& runtime);

  /// Of the tables and of one walk, with `proposals` blocks.
  static Cost cost(const Job& job, const Arguments& arguments, double cells, double proposals);

  std::span<const PatternTable> levels() const { return *tables_; }
  const Scene& scene() const { return scene_; }

  /// With the proposal, the block and the edges as the arguments have them.
  const CellWalkOptions& options() const { return options_; }

  ClassModelStart startAt(Band codes) const {
    return {scene_.grid, std::move(codes), scene_.dataCodes, scene_.image().classes()};
  }

  /// A realization of SNESIM.
  ClassModelStart draw(Random random, const Context& context) const;

  /// Counted afresh, on the finest level. NaN for a model with a class that the image lacks.
  double chiSquare(std::span<const float> model) const;

 private:
  Scene scene_;
  std::shared_ptr<const std::vector<PatternTable>> tables_;
  std::shared_ptr<const SnesimLibrary> library_;
  Int3 sweep_;
  CellWalkOptions options_;
};

/// Takes all the steps of a walk. `note` is called at the start and then about 200 times, and
/// `glimpse` whenever a preview may be offered.
void follow(Walk& walk, int steps, const Context& context, const std::function<void()>& note,
            const std::function<void()>& glimpse);

}  // namespace geoloom
