#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "patterns/canvas.hpp"
#include "patterns/search/neighbourhood.hpp"
#include "patterns/search/pattern_index.hpp"

namespace geoloom {

/// The atlas, ready to be searched round any of its known cells.
struct SamplingLibrary {
  SamplingLibrary(const Atlas& atlas, Int3 radius);

  /// How far neighbours are sought by default, along the axes that the grid has.
  static Int3 usualRadius(Int3 image, Int3 grid);

  std::vector<Int3> offsets;  ///< The nearest first.
  PaddedCodes image;
  PatternIndex index;
  std::vector<PositionSet> centres;      ///< By zone.
  std::vector<std::vector<int>> padded;  ///< The same, as cells of the padded image.
};

struct SamplingOptions {
  int neighbours = 24;
  double acceptance = 0;  ///< The mean misfit, from 0 to 1, within which any match will do.
  double scan = 1;        ///< The share of the image that one search looks through.
  int levels = 1;
  Int3 sweep;  ///< Of the coarsest level, as for `skippingPath`.
};

/// Direct sampling (Mariethoz, Renard and Straubhaar, 2010), prepared for one scene. It is
/// immutable, so any number of threads may draw realizations from it.
class DirectSampling {
 public:
  DirectSampling(Scene scene, std::shared_ptr<const SamplingLibrary> library,
                 const SamplingOptions& options);

  void realize(Random random, std::span<float> realization, const Context& context = {},
               const Observer& observer = {}) const;

 private:
  class Run;

  Scene scene_;
  std::shared_ptr<const SamplingLibrary> library_;
  SamplingOptions options_;
};

}  // namespace geoloom
