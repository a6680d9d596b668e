#include "patterns/simpat.hpp"

#include <algorithm>

#include "methods/all.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_presentation.hpp"
#include "methods/patterns/soft_data.hpp"

namespace geoloom {

namespace param {

constexpr IntegerKey skip{"skip"};

constexpr Option<GridMode> gridModeOptions[] = {{GridMode::dual, "dual", "Dual"},
                                                {GridMode::multiple, "multiple", "Multiple"},
                                                {GridMode::single, "single", "Single"}};
constexpr ChoiceKey<GridMode> gridMode{"mode", gridModeOptions};

constexpr Option<Norm> distanceOptions[] = {{Norm::manhattan, "manhattan", "Manhattan"},
                                            {Norm::euclidean, "euclidean", "Euclidean"},
                                            {Norm::chessboard, "chessboard", "Chessboard"}};
constexpr ChoiceKey<Norm> distance{"distance", distanceOptions};

constexpr Option<TemplateRule> templateRuleOptions[] = {
    {TemplateRule::fixed, "fixed", "Fixed"},
    {TemplateRule::unique, "unique", "Unique"},
    {TemplateRule::entropy, "entropy", "Entropy"}};
constexpr ChoiceKey<TemplateRule> templateRule{"templateRule", templateRuleOptions};

constexpr Option<PathOrder> pathOrderOptions[] = {{PathOrder::automatic, "auto", "Automatic"},
                                                  {PathOrder::random, "random", "Random"},
                                                  {PathOrder::sweep, "sweep", "Sweep"},
                                                  {PathOrder::raster, "raster", "Raster"}};
constexpr ChoiceKey<PathOrder> pathOrder{"path", pathOrderOptions};

}  // namespace param

namespace {

std::vector<Parameter> simpatParameters() {
  return {
      {.signature = param::templateSize,
       .label = "Template",
       .help =
           "Nodes along each side of the window that is compared. One number serves for x and y.",
       .min = 1,
       .max = 99,
       .parts = {"x", "y", "z"},
       .odd = true,
       .group = "Patterns",
       .sliderLow = 3,
       .sliderHigh = 25,
       .chosenFor = "ti"},
      onlyIf(when(param::gridMode, {GridMode::dual, GridMode::multiple}), levelsParameter()),
      {.signature = param::gridMode,
       .label = "Grids",
       .help =
           "Multiple grids that paste all cells under the template (dual) or only its nodes, or "
           "a single grid.",
       .defaultValue = param::gridMode.encode(GridMode::dual),
       .group = "Patterns"},
      bestParameter("The draw is among this many of the nearest patterns. More gives more variety.",
                    1),
      {.signature = param::distance,
       .label = "Distance",
       .help = "Minkowski's order: 1, 2, or the largest difference alone.",
       .defaultValue = param::distance.encode(Norm::manhattan),
       .group = "Patterns",
       .advanced = true},
      {.signature = param::templateRule,
       .label = "Sizing",
       .help = "Shrinks each level's template: until some pattern repeats, as in the source, or to "
               "the elbow of the patterns' entropy.",
       .defaultValue = param::templateRule.encode(TemplateRule::fixed),
       .group = "Patterns",
       .advanced = true},
      {.signature = param::skip,
       .label = "Skip",
       .help = "Side of the block of nodes that one paste takes off the path. More is faster.",
       .min = 1,
       .max = 99,
       .odd = true,
       .group = "Patterns",
       .advanced = true,
       .sliderLow = 1,
       .sliderHigh = 15,
       .chosenFor = "ti"},
      proximityParameter(),
      {.signature = param::pathOrder,
       .label = "Path",
       .help = "Order of the coarsest level: random as in the source, a sweep along the most "
               "continuous axis, or a raster.",
       .defaultValue = param::pathOrder.encode(PathOrder::automatic),
       .group = "Patterns",
       .advanced = true},
      variableParameter(),
  };
}

SimpatOptions simpatOptions(const Arguments& arguments) {
  SimpatOptions options{.templateSize = templateOf(arguments),
                        .proximity = arguments.number(param::proximity),
                        .path = arguments.choice(param::pathOrder),
                        .mode = arguments.choice(param::gridMode),
                        .norm = arguments.choice(param::distance),
                        .best = arguments.integer(param::best),
                        .rule = arguments.choice(param::templateRule)};
  if (arguments.has(param::levels)) options.levels = arguments.integer(param::levels);
  if (arguments.has(param::skip)) options.skip = arguments.integer(param::skip);
  return options;
}

void recordSettings(const SimpatSettings& settings, Values& values) {
  values.set(param::templateSize, numbersOf(settings.templateSize));
  if (settings.mode != GridMode::single) values.set(param::levels, settings.levels);
  values.set(param::skip, settings.skip);
  values.set(param::pathOrder, settings.path);
}

Table templateTable(const PatternLibrary& library) {
  Table table("templates", {"spacing", "x", "y", "z", "patterns"});
  for (const PatternLibrary::Level& level : library.levels) {
    const Int3 sides = level.templateSize;
    double patterns = 0;
    for (const PositionSet& zone : level.patterns) patterns += zone.size();
    table.add({1.0 * level.spacing, 1.0 * sides.x, 1.0 * sides.y, 1.0 * sides.z, patterns});
  }
  return table;
}

}  // namespace

Method SimpatMethod::describe() {
  return copyingMethod(
      {"simpat",
       "SIMPAT",
       "Patterns",
       "Builds realizations from the patterns of a training image, coarse to fine.",
       "G. B. Arpat, Sequential Simulation with Patterns, PhD dissertation, Stanford University, "
       "2005",
       softPatternInputs(),
       joined({simpatParameters(), softPatternParameters()}),
       {{"templates", "Templates",
         "Each level's spacing, the sides of its template, and the number of patterns.",
         OutputKind::table, "diagnostics"},
        {"softImage",
         "Soft training image",
         "The soft training image as it is searched.",
         OutputKind::diagram,
         "soft",
         OutputRole::none,
         {},
         "it has no soft data"}}});
}

Presentation SimpatMethod::present() {
  Presentation presentation = copyingPresentation(false);
  presentation.overlays.push_back(softOverlay());
  return presentation;
}

Chain SimpatMethod::example() {
  return patternExample("simpat");
}

Cost SimpatMethod::cost(const Job& job, const Arguments& arguments) {
  const PatternSizes sizes(job, arguments);
  const bool isSoft = job.grid("soft") != nullptr;
  const bool isPlain = !isSoft && arguments.number(param::best) == 1 &&
                       arguments.choice(param::distance) == Norm::manhattan;
  // Every visit may scan the whole image, and the default skip leaves about one node in 25.
  const double skipped = arguments.has(param::skip)
                             ? std::max(1.0, std::pow(arguments.number(param::skip), 2) / 2)
                             : 25;
  return sizes.shared +
         Cost{PatternIndex::bytesNeeded(sizes.atlas, sizes.bands() + (isSoft ? 5 : 1)) +
                  sizes.bands() * volume(sizes.atlas) + (isSoft ? 13 * sizes.cells : 0),
              isPlain ? 0 : 5 * sizes.cellsPerZone(),
              sizes.realizations * sizes.cells / skipped * sizes.cellsPerZone() * sizes.bands() *
                  (isPlain ? 4e-10 : 2e-9)};
}

Result SimpatMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  PatternRun run(job, arguments, runtime, patternGeometry(job, arguments));
  const Scene& scene = run.scene();
  const auto library = runtime.cache.get<PatternLibrary>(
      "patterns", run.atlasKey().add(arguments.upTo(Stage::model)), [&] {
        return PatternLibrary(*scene.atlas, scene.grid, simpatOptions(arguments),
                              runtime.context.part(0));
      });
  recordSettings(library->settings, run.result().settings);
  Grid softImage;
  const Simpat simulation(scene, library, softPatternsOf(job, arguments, runtime, run, softImage));
  Result result = std::move(run).finishWith(simulation);
  if (arguments.flag(param::diagnostics)) result.tables.push_back(templateTable(*library));
  if (!softImage.values.empty())
    result.outputs.push_back(outputOf("softImage", std::move(softImage)));
  return result;
}

}  // namespace geoloom
