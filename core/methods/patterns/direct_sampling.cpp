#include "patterns/direct_sampling.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/all.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_presentation.hpp"
#include "methods/patterns/pattern_run.hpp"
#include "stats/summary.hpp"

namespace geoloom {

enum class Gaps { automatic, fill, avoid };

namespace param {

constexpr NumberKey acceptance{"acceptance"};
constexpr NumberKey scan{"scan"};
constexpr IntegerListKey radius{"radius"};

constexpr Option<Gaps> gapsOptions[] = {{Gaps::automatic, "auto", "Automatic"},
                                        {Gaps::fill, "fill", "Fill"},
                                        {Gaps::avoid, "avoid", "Avoid"}};
constexpr ChoiceKey<Gaps> gaps{"gaps", gapsOptions};

}  // namespace param

namespace {

/// By default one search looks through no more cells than this.
constexpr double usualScanCells = 1 << 16;

std::vector<Parameter> samplingParameters() {
  return {
      {.signature = param::neighbours,
       .label = "Neighbours",
       .help = "How many of the nearest known cells make the data event.",
       .defaultValue = 24.0,
       .min = 1,
       .max = 256,
       .group = "Patterns",
       .sliderLow = 1,
       .sliderHigh = 64},
      {.signature = param::acceptance,
       .label = "Acceptance",
       .help = "Any place in the image will do if its mean misfit is within this: the share of "
               "neighbours that differ, or their difference in rank. 0 takes the best.",
       .defaultValue = 0.02,
       .min = 0,
       .max = 1,
       .group = "Patterns",
       .sliderLow = 0,
       .sliderHigh = 0.3},
      {.signature = param::scan,
       .label = "Scan",
       .help = "The share of the image that one search looks through. Automatic is 65,536 cells.",
       .min = 1e-6,
       .max = 1,
       .group = "Patterns",
       .advanced = true,
       .sliderLow = 0.05,
       .sliderHigh = 1},
      {.signature = param::levels,
       .label = "Levels",
       .help = "The path visits every second, fourth or eighth cell first. 1 is wholly random, as "
               "in the source.",
       .defaultValue = 4.0,
       .min = 1,
       .max = 8,
       .group = "Patterns",
       .advanced = true,
       .sliderLow = 1,
       .sliderHigh = 5},
      sweepParameter(),
      {.signature = param::radius,
       .label = "Radius",
       .help = "How far along each axis neighbours are sought. One number serves for x and y.",
       .min = 0,
       .max = 100,
       .parts = {"x", "y", "z"},
       .unit = "cells",
       .group = "Patterns",
       .advanced = true,
       .sliderLow = 2,
       .sliderHigh = 60,
       .chosenFor = "ti"},
      {.signature = param::gaps,
       .label = "Gaps",
       .help = "Fill the image's unknown cells and keep the rest, or avoid them and make a new "
               "image. Automatic fills if there are gaps and the grid is the image's size, unless "
               "the image is turned or has regions.",
       .defaultValue = param::gaps.encode(Gaps::automatic),
       .group = "Patterns"},
      variableParameter(),
  };
}

bool fillsGaps(const Job& job, const Arguments& arguments) {
  if (arguments.choice(param::gaps) != Gaps::automatic)
    return arguments.choice(param::gaps) == Gaps::fill;
  const Grid& image = *job.grid("ti");
  return std::any_of(image.values.begin(), image.values.end(),
                     [](float v) { return std::isnan(v); }) &&
         arguments.number(param::rotation) == 0 && job.grid("regions") == nullptr &&
         job.grid("angles") == nullptr &&
         (!arguments.has(param::grid) ||
          patternGeometry(job, arguments).size == image.geometry.size);
}

/// An image that is filled keeps its place, unless another is given.
Geometry filledGeometry(const Job& job, const Arguments& arguments) {
  const Geometry& image = job.grid("ti")->geometry;
  const Geometry asked = chooseGeometry(arguments, {}, image);
  if (asked.size != image.size) {
    refuse("To fill its gaps, the grid must have the training image's ", sizeText(image.size),
           " cells, but it has ", sizeText(asked.size), ".");
  }
  return {image.size, arguments.has(param::origin) ? asked.origin : image.origin,
          arguments.has(param::cell) ? asked.cell : image.cell};
}

std::vector<CellDatum> knownCells(const Grid& image) {
  std::vector<CellDatum> cells;
  Box::of(image.geometry.size).forEach([&](Int3 cell) {
    if (!std::isnan(image.at(cell))) cells.push_back({cell, image.at(cell)});
  });
  return cells;
}

Int3 samplingRadius(const Arguments& arguments, const Scene& scene) {
  Int3 radius = SamplingLibrary::usualRadius(scene.atlas->leastSize(), scene.grid);
  for (int axis = 0; arguments.has(param::radius) && axis < 3; ++axis) {
    const bool isGiven = axis < 2 || arguments.list(param::radius).size() == 3;
    if (isGiven && scene.grid[axis] > 1)
      radius[axis] = static_cast<int>(arguments.triple(param::radius)[axis]);
  }
  return radius;
}

}  // namespace

Method DirectSamplingMethod::describe() {
  return copyingMethod(
      {"direct-sampling",
       "Direct sampling",
       "Patterns",
       "Copies one cell at a time from a place in the training image with like neighbours. It also "
       "fills gaps.",
       "G. Mariethoz, P. Renard and J. Straubhaar, The Direct Sampling method to perform "
       "multiple-point geostatistical simulations, Water Resources Research 46, 2010",
       {},
       samplingParameters()});
}

Presentation DirectSamplingMethod::present() {
  return copyingPresentation(true);
}

Chain DirectSamplingMethod::example() {
  Job job = patternExample("direct-sampling");
  job.parameters.set(param::realizations, 4.0);
  return job;
}

Cost DirectSamplingMethod::cost(const Job& job, const Arguments& arguments) {
  const PatternSizes sizes(job, arguments);
  const Grid& image = *job.grid("ti");
  const bool fills = fillsGaps(job, arguments);
  const double cells = fills ? volume(image.geometry.size) : sizes.cells;
  const double visits = cells - static_cast<double>(fills ? summarize(image.values).count : 0);
  const int margin = 2 * static_cast<int>(arguments.has(param::radius)
                                              ? summarize(arguments.list(param::radius)).max
                                          : sizes.atlas.z > 1 ? 12
                                                              : 20);
  const Int3 padded = sizes.atlas + Int3{margin, margin, sizes.atlas.z > 1 ? margin : 0};
  const double scanned = arguments.has(param::scan)
                             ? arguments.number(param::scan) * sizes.cellsPerZone()
                             : std::min(sizes.cellsPerZone(), usualScanCells);
  const double offsets = std::pow(margin + 1.0, sizes.atlas.z > 1 ? 3 : 2);
  return sizes.shared +
         Cost{PatternIndex::bytesNeeded(padded, 1) + 5 * volume(padded) + 12 * offsets +
                  (fills ? (100 + 4 * sizes.realizations) * cells : 0),
              26 * cells + 4 * offsets,
              sizes.realizations * visits * scanned * (sizes.classes > 0 ? 2e-10 : 8e-10)};
}

Result DirectSamplingMethod::run(const Job& job, const Arguments& arguments,
                                 const Runtime& runtime) {
  const bool fills = fillsGaps(job, arguments);
  PatternRun run(job, arguments, runtime,
                 fills ? filledGeometry(job, arguments) : patternGeometry(job, arguments),
                 fills ? knownCells(*job.grid("ti")) : std::vector<CellDatum>{});
  const Scene& scene = run.scene();
  const Int3 radius = samplingRadius(arguments, scene);
  const auto library =
      runtime.cache.get<SamplingLibrary>("sampling", run.atlasKey().add(Geometry{radius}),
                                         [&] { return SamplingLibrary(*scene.atlas, radius); });
  const double scan = arguments.numberOr(
      param::scan,
      std::min(1.0, toDigits(usualScanCells / static_cast<double>(library->padded[0].size()), 2)));
  Values& settings = run.result().settings;
  settings.set(param::gaps, fills ? Gaps::fill : Gaps::avoid);
  settings.set(param::radius, numbersOf(radius));
  settings.set(param::scan, scan);
  const DirectSampling simulation(
      scene, library,
      {arguments.integer(param::neighbours), arguments.number(param::acceptance), scan,
       arguments.integer(param::levels), run.chooseSweep(true)});
  return std::move(run).finishWith(simulation);
}

}  // namespace geoloom
