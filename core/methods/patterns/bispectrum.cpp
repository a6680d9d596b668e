#include "methods/all.hpp"
#include "methods/patterns/pattern_run.hpp"
#include "patterns/shifted_copy.hpp"
#include "patterns/windowed.hpp"

namespace geoloom {
namespace {

std::vector<Parameter> bispectrumParameters() {
  const Parameter::Condition windowed{"mode", {"windowed"}};
  return {
      {.key = "mode",
       .label = "Mode",
       .help = "Window by window, or the whole image at once by the phase recursion, which can "
               "only give a shifted copy.",
       .type = ValueType::choice,
       .fallback = std::string("windowed"),
       .choices = {"windowed", "global"},
       .group = "Patterns"},
      {.key = "template",
       .label = "Window",
       .help = "Cells along each side of a window. One number serves for x and y.",
       .type = ValueType::integer,
       .min = 1,
       .max = 99,
       .parts = {"x", "y", "z"},
       .odd = true,
       .group = "Patterns",
       .relevantIf = windowed,
       .sliderLow = 5,
       .sliderHigh = 61},
      {.key = "path",
       .label = "Path",
       .help = "Overlapping windows row by row, or each centred on a random empty cell.",
       .type = ValueType::choice,
       .fallback = std::string("raster"),
       .choices = {"raster", "random"},
       .group = "Patterns",
       .relevantIf = windowed},
      bestParameter("The draw is among this many of the best shifts. 1 tends to copy the image.",
                    5),
      {.key = "overlap",
       .label = "Overlap",
       .help = "The share of its side that a window has in common with the one before.",
       .fallback = 0.25,
       .min = 0,
       .max = 0.9,
       .group = "Patterns",
       .advanced = true,
       .relevantIf = {"path", {"raster"}},
       .sliderLow = 0,
       .sliderHigh = 0.6},
      {.key = "seams",
       .label = "Cut seams",
       .help =
           "Join each window to its neighbours where they differ least, and not along its edge.",
       .type = ValueType::flag,
       .fallback = true,
       .group = "Patterns",
       .advanced = true,
       .relevantIf = windowed},
      {.key = "dataWeight",
       .label = "Data weight",
       .help = "How many simulated cells one datum is worth.",
       .type = ValueType::integer,
       .fallback = 50.0,
       .min = 1,
       .max = 1000,
       .group = "Patterns",
       .advanced = true,
       .relevantIf = windowed,
       .sliderLow = 1,
       .sliderHigh = 200},
      onlyIf(windowed, proximityParameter()),
      variableParameter(),
  };
}

Int3 windowSize(const Arguments& arguments, const Scene& scene) {
  Int3 window = WindowLibrary::usualWindow(scene.atlas->smallestPart(), scene.grid);
  const Int3 given = templateOf(arguments);
  for (int axis = 0; axis < 3; ++axis) {
    if (given[axis] > 0 && scene.grid[axis] > 1) window[axis] = given[axis];
  }
  return window;
}

Result runGlobally(PatternRun run, const Arguments& arguments, const Runtime& runtime) {
  const ShiftedCopy simulation(run.scene(), arguments.integer("best"), runtime.context.part(0));
  run.result().warnings.emplace_back(
      "A bispectrum fixes an image up to a shift, so each realization is the training image, "
      "shifted "
      "and wrapped round. Data that no shift explains are stamped on it.");
  return std::move(run).finishWith(simulation);
}

}  // namespace

Method BispectrumMethod::describe() {
  return copyingMethod(
      {"bispectrum",
       "Bispectrum",
       "Patterns",
       "Keeps the training image's bispectrum in each window, and searches for the "
       "phase that fits what is already there.",
       "M. Elahi Naraghi, PhD dissertation on higher-order spectra in reservoir modelling",
       {},
       bispectrumParameters()});
}

Job BispectrumMethod::example() {
  return patternExample("bispectrum");
}

Cost BispectrumMethod::cost(const Job& job, const Arguments& arguments) {
  const PatternSizes sizes(job, arguments);
  const double image = volume(sizes.atlas);
  if (arguments.text("mode") == "global")
    return sizes.shared + Cost{100 * image, 50 * image, 2e-6 * sizes.realizations * image};
  const double windows = 1 / std::pow(1 - arguments.number("overlap"), sizes.atlas.z > 1 ? 3 : 2);
  return sizes.shared +
         Cost{PatternIndex::bytesNeeded(sizes.atlas, sizes.bands() + 1) + sizes.bands() * image,
              5 * sizes.cellsPerZone() + 20 * sizes.cells,
              sizes.realizations * sizes.cells * windows * sizes.cellsPerZone() * sizes.bands() *
                  1.5e-11};
}

Result BispectrumMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  PatternRun run(job, arguments, runtime, patternGeometry(job, arguments));
  if (arguments.text("mode") == "global") return runGlobally(std::move(run), arguments, runtime);
  const Scene& scene = run.scene();
  const Int3 window = windowSize(arguments, scene);
  const double proximity = arguments.number("proximity");
  const auto library = runtime.cache.get<WindowLibrary>(
      "windows", run.atlasKey().add(Geometry{window}).add(proximity),
      [&] { return WindowLibrary(*scene.atlas, window, proximity, runtime.context.part(0)); });
  run.result().settings["template"] = numbersOf(window);
  const WindowedSimulation simulation(
      scene, library,
      {arguments.number("overlap"), arguments.choice<WindowPath>("path"), arguments.integer("best"),
       arguments.integer("dataWeight"), arguments.flag("seams")});
  return std::move(run).finishWith(simulation);
}

}  // namespace geoloom
