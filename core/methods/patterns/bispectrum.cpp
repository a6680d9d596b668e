#include "methods/all.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_presentation.hpp"
#include "methods/patterns/pattern_run.hpp"
#include "patterns/shifted_copy.hpp"
#include "patterns/windowed.hpp"

namespace geoloom {

enum class BispectrumMode { windowed, global };

namespace param {

constexpr NumberKey overlap{"overlap"};
constexpr FlagKey seams{"seams"};
constexpr IntegerKey dataWeight{"dataWeight"};

constexpr Option<BispectrumMode> bispectrumModeOptions[] = {
    {BispectrumMode::windowed, "windowed", "Windowed"},
    {BispectrumMode::global, "global", "Global"}};
constexpr ChoiceKey<BispectrumMode> bispectrumMode{"mode", bispectrumModeOptions};

constexpr Option<WindowPath> windowPathOptions[] = {{WindowPath::raster, "raster", "Raster"},
                                                    {WindowPath::random, "random", "Random"}};
constexpr ChoiceKey<WindowPath> windowPath{"path", windowPathOptions};

}  // namespace param

namespace {

std::vector<Parameter> bispectrumParameters() {
  const Condition windowed = when(param::bispectrumMode, {BispectrumMode::windowed});
  return {
      {.signature = param::bispectrumMode,
       .label = "Mode",
       .help = "Window by window, or the whole image at once by the phase recursion, which can "
               "only give a shifted copy.",
       .defaultValue = param::bispectrumMode.encode(BispectrumMode::windowed),
       .group = "Patterns"},
      {.signature = param::templateSize,
       .label = "Window",
       .help = "Cells along each side of a window. One number serves for x and y.",
       .min = 1,
       .max = 99,
       .parts = {"x", "y", "z"},
       .odd = true,
       .group = "Patterns",
       .relevantIf = windowed,
       .sliderLow = 5,
       .sliderHigh = 61,
       .chosenFor = "ti"},
      {.signature = param::windowPath,
       .label = "Path",
       .help = "Overlapping windows row by row, or each centred on a random empty cell.",
       .defaultValue = param::windowPath.encode(WindowPath::raster),
       .group = "Patterns",
       .relevantIf = windowed},
      bestParameter("The draw is among this many of the best shifts. 1 tends to copy the image.",
                    5),
      {.signature = param::overlap,
       .label = "Overlap",
       .help = "The share of its side that a window has in common with the one before.",
       .defaultValue = 0.25,
       .min = 0,
       .max = 0.9,
       .group = "Patterns",
       .advanced = true,
       .relevantIf = when(param::windowPath, {WindowPath::raster}),
       .sliderLow = 0,
       .sliderHigh = 0.6},
      {.signature = param::seams,
       .label = "Cut seams",
       .help =
           "Join each window to its neighbours where they differ least, and not along its edge.",
       .defaultValue = true,
       .group = "Patterns",
       .advanced = true,
       .relevantIf = windowed},
      {.signature = param::dataWeight,
       .label = "Data weight",
       .help = "How many simulated cells one datum is worth.",
       .defaultValue = 50.0,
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
  const ShiftedCopy simulation(run.scene(), arguments.integer(param::best),
                               runtime.context.part(0));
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

Presentation BispectrumMethod::present() {
  return copyingPresentation(false);
}

Chain BispectrumMethod::example() {
  return patternExample("bispectrum");
}

Cost BispectrumMethod::cost(const Job& job, const Arguments& arguments) {
  const PatternSizes sizes(job, arguments);
  const double image = volume(sizes.atlas);
  if (arguments.choice(param::bispectrumMode) == BispectrumMode::global)
    return sizes.shared + Cost{100 * image, 50 * image, 2e-6 * sizes.realizations * image};
  const double windows =
      1 / std::pow(1 - arguments.number(param::overlap), sizes.atlas.z > 1 ? 3 : 2);
  return sizes.shared +
         Cost{PatternIndex::bytesNeeded(sizes.atlas, sizes.bands() + 1) + sizes.bands() * image,
              5 * sizes.cellsPerZone() + 20 * sizes.cells,
              sizes.realizations * sizes.cells * windows * sizes.cellsPerZone() * sizes.bands() *
                  1.5e-11};
}

Result BispectrumMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  PatternRun run(job, arguments, runtime, patternGeometry(job, arguments));
  if (arguments.choice(param::bispectrumMode) == BispectrumMode::global)
    return runGlobally(std::move(run), arguments, runtime);
  const Scene& scene = run.scene();
  const Int3 window = windowSize(arguments, scene);
  const double proximity = arguments.number(param::proximity);
  const auto library = runtime.cache.get<WindowLibrary>(
      "windows", run.atlasKey().add(Geometry{window}).add(proximity),
      [&] { return WindowLibrary(*scene.atlas, window, proximity, runtime.context.part(0)); });
  run.result().settings.set(param::templateSize, numbersOf(window));
  const WindowedSimulation simulation(
      scene, library,
      {arguments.number(param::overlap), arguments.choice(param::windowPath),
       arguments.integer(param::best), arguments.integer(param::dataWeight),
       arguments.flag(param::seams)});
  return std::move(run).finishWith(simulation);
}

}  // namespace geoloom
