#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "patterns/canvas.hpp"
#include "patterns/search/replicate_index.hpp"

namespace geoloom {

/// The replicates of each level and zone. It does not depend on the data or the seed.
struct SnesimLibrary {
  /// Of a larger atlas, a sample of this many cells is counted.
  static constexpr size_t mostCells = 1 << 18;

  /// The template is the `nodes` nearest along the axes that the grid has. Refuses an image that is
  /// not of classes.
  SnesimLibrary(const Atlas& atlas, Int3 grid, int nodes, int levels, const Context& context = {});

  static int usualLevels(Int3 image);

  std::vector<Int3> offsets;  ///< In nodes, the nearest first.
  Int3 radius;                ///< Likewise.
  PaddedCodes image;
  std::vector<std::vector<ReplicateIndex>> indices;  ///< By level, the coarsest first, and zone.
};

struct SnesimOptions {
  int neighbours = 24;
  int replicates = 1;           ///< The farthest neighbours are dropped until this many are found.
  double servo = 0;             ///< λ, from 0 to below 1.
  std::vector<double> targets;  ///< The share of each class. Empty for the image's.
  Int3 sweep;                   ///< Of the coarsest level, as for `skippingPath`.
  double tau = 1;
  std::vector<float> soft;  ///< [class][cell], or empty. A cell is unknown for all classes or none.
};

/// Single normal equation simulation (Strebelle, 2002), prepared for one scene. It is immutable, so
/// any number of threads may draw realizations from it.
class Snesim {
 public:
  Snesim(Scene scene, std::shared_ptr<const SnesimLibrary> library, SnesimOptions options);

  void realize(Random random, std::span<float> realization, const Context& context = {},
               const Observer& observer = {}) const;

 private:
  class Run;

  Scene scene_;
  std::shared_ptr<const SnesimLibrary> library_;
  SnesimOptions options_;
  std::vector<double> priors_;
};

}  // namespace geoloom
