#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "patterns/canvas.hpp"
#include "patterns/search/pattern_index.hpp"

namespace geoloom {

/// The windows of an atlas. It does not depend on the data or the seed.
struct WindowLibrary {
  static constexpr int top = 15;  ///< The greatest value in a band of classes.

  /// The window has odd sides. `proximity` is as for CodedImage::bands.
  WindowLibrary(const Atlas& atlas, Int3 window, double proximity, const Context& context = {});

  static Int3 usualWindow(const CodedImage& image, Int3 grid);

  Int3 radius;
  std::vector<PositionSet> windows;  ///< By zone.
  std::vector<Band> bands;
  PatternIndex bandIndex;
  PatternIndex codeIndex;  ///< For matching hard data.
};

enum class WindowPath { raster, random };

struct WindowOptions {
  double overlap = 0.2;  ///< On a raster, as a share of the window's side.
  WindowPath path = WindowPath::raster;
  int best = 10;        ///< The draw is among this many of the nearest windows.
  int dataWeight = 50;  ///< Of a datum, where a simulated cell has 1.
  bool cutsSeams = true;
};

/// Elahi Naraghi's windowed bispectrum simulation. The phase recursion can only shift the image, so
/// the search for a window's initial phase is a search for the window of the image with the least
/// weighted squared misfit, and is done as such. It is immutable, so any number of threads may draw
/// realizations from it.
class WindowedSimulation {
 public:
  WindowedSimulation(Scene scene, std::shared_ptr<const WindowLibrary> library,
                     const WindowOptions& options);

  void realize(Random random, std::span<float> realization, const Context& context = {},
               const Observer& observer = {}) const;

 private:
  class Run;

  Scene scene_;
  std::shared_ptr<const WindowLibrary> library_;
  WindowOptions options_;
};

}  // namespace geoloom
