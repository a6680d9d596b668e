#pragma once

#include <vector>

#include "catalog/method.hpp"
#include "patterns/canvas.hpp"

namespace geoloom {

/// "trace" and "replay".
std::vector<Parameter> traceParameters();
std::vector<OutputSpec> traceOutputs();

/// Watches a pattern method for the outputs that show why a realization looks as it does.
class Trace {
 public:
  /// Whole numbers up to this are exact in a map.
  static constexpr size_t mostImageCells = 1 << 24;
  /// A replay ends after the step that brings its copies to this many.
  static constexpr size_t mostCopies = 1 << 20;

  Trace(const Scene& scene, const Geometry& geometry, const Arguments& arguments);

  static double bytesNeeded(const Geometry& geometry, const Arguments& arguments);

  /// Calls `simulate` with an observer of one realization. Different ones may run at once.
  void watch(int index, const std::function<void(Observer)>& simulate);

  /// The result must hold the realizations.
  void addTo(Result& result) &&;

 private:
  class Watch;

  const Scene& scene_;
  bool traces_;
  bool replays_;
  Output origins_;
  Output fitness_;
  Table steps_;
  Table copies_;
};

}  // namespace geoloom
