#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "methods/common/ensemble.hpp"
#include "patterns/canvas.hpp"

namespace geoloom {

// What the methods that simulate from a training image share.

/// "ti" and "data".
std::vector<InputSpec> patternInputs();
Parameter variableParameter();
Parameter levelsParameter();
Parameter bestParameter(const char* help, double usual);
Parameter proximityParameter();

/// "path", for a method that visits one cell at a time.
Parameter sweepParameter();

/// The sides that "template" gives, and 0 for the others.
Int3 templateOf(const Arguments& arguments);

inline Numbers numbersOf(Int3 sides) {
  return {1.0 * sides.x, 1.0 * sides.y, 1.0 * sides.z};
}

/// Completes the entry of a method that copies from the image: it also takes rotations and
/// regions, a grid and an ensemble, and can be traced. Its own inputs, parameters and outputs stay.
Method copyingMethod(const Method& own);

/// The image's or the data's, unless a map of regions, angles or soft data sets it.
Geometry patternGeometry(const Job& job, const Arguments& arguments);

/// Of each of several maps. A file such as .npy cannot say that they are not the layers of one
/// volume.
Geometry geometryOfMaps(const Output& layers);

/// The gallery's channels, with five wells.
Job patternExample(const char* method);

/// Sizes for a method's own cost, and the cost of all that PatternRun does.
struct PatternSizes {
  PatternSizes(const Job& job, const Arguments& arguments);

  Int3 atlas;
  double zones = 1;
  double cells;
  double classes;  ///< 0 for a continuous image.
  double realizations;
  Cost shared;

  int bands() const { return classes > 2 ? static_cast<int>(classes) : 1; }
  double cellsPerZone() const { return volume(atlas) / zones; }
};

/// One run of such a method.
class PatternRun {
 public:
  using Simulate = std::function<void(const Realization&, const Observer&)>;

  /// `known` are cells that hold besides the job's data, which win where both have one.
  PatternRun(const Job& job, const Arguments& arguments, const Runtime& runtime,
             const Geometry& geometry, const std::vector<CellDatum>& known = {});

  const Scene& scene() const { return scene_; }
  const Geometry& geometry() const { return geometry_; }

  /// Of the atlas, and of which axes the grid has: all that a method's index of it depends on.
  Fingerprint atlasKey() const { return key_; }

  /// For the method's own settings and warnings.
  Result& result() { return result_; }

  /// The sweep that `sweepParameter` asks for. It is recorded in the settings.
  Int3 chooseSweep(bool byDefault);

  /// `share` of the run's progress is left for the realizations.
  Result finish(const Simulate& simulate, double share = 1) &&;

  template <class Simulation>
  Result finishWith(const Simulation& simulation, double share = 1) && {
    return std::move(*this).finish(
        [&](const Realization& each, const Observer& observer) {
          simulation.realize(each.random, each.values, each.context, observer);
        },
        share);
  }

 private:
  Scene makeScene(const std::vector<CellDatum>& known);
  void warnOfMismatch();
  void warnOfConflicts();
  void measure(const Context& context);

  const Job& job_;
  const Arguments& arguments_;
  const Runtime& runtime_;
  Geometry geometry_;
  Result result_;
  Fingerprint key_;
  Scene scene_;
};

/// The training images of "rank-images": its "candidates" without their padding, and then any "ti".
std::vector<Grid> candidatesOf(const Job& job);

}  // namespace geoloom
