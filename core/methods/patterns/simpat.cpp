#include "patterns/simpat.hpp"

#include <algorithm>

#include "methods/all.hpp"
#include "methods/patterns/soft_data.hpp"

namespace geoloom {
namespace {

std::vector<Parameter> simpatParameters() {
  return {
      {.key = "template",
       .label = "Template",
       .help =
           "Nodes along each side of the window that is compared. One number serves for x and y.",
       .type = ValueType::integer,
       .min = 1,
       .max = 99,
       .parts = {"x", "y", "z"},
       .odd = true,
       .group = "Patterns",
       .sliderLow = 3,
       .sliderHigh = 25},
      onlyIf({"mode", {"dual", "multiple"}}, levelsParameter()),
      {.key = "mode",
       .label = "Grids",
       .help =
           "Multiple grids that paste all cells under the template (dual) or only its nodes, or "
           "a single grid.",
       .type = ValueType::choice,
       .fallback = std::string("dual"),
       .choices = {"dual", "multiple", "single"},
       .group = "Patterns"},
      bestParameter("The draw is among this many of the nearest patterns. More gives more variety.",
                    1),
      {.key = "distance",
       .label = "Distance",
       .help = "Minkowski's order: 1, 2, or the largest difference alone.",
       .type = ValueType::choice,
       .fallback = std::string("manhattan"),
       .choices = {"manhattan", "euclidean", "chessboard"},
       .group = "Patterns",
       .advanced = true},
      {.key = "templateRule",
       .label = "Sizing",
       .help = "Shrinks each level's template: until some pattern repeats, as in the source, or to "
               "the elbow of the patterns' entropy.",
       .type = ValueType::choice,
       .fallback = std::string("fixed"),
       .choices = {"fixed", "unique", "entropy"},
       .group = "Patterns",
       .advanced = true},
      {.key = "skip",
       .label = "Skip",
       .help = "Side of the block of nodes that one paste takes off the path. More is faster.",
       .type = ValueType::integer,
       .min = 1,
       .max = 99,
       .odd = true,
       .group = "Patterns",
       .advanced = true,
       .sliderLow = 1,
       .sliderHigh = 15},
      proximityParameter(),
      {.key = "path",
       .label = "Path",
       .help = "Order of the coarsest level: random as in the source, a sweep along the most "
               "continuous axis, or a raster.",
       .type = ValueType::choice,
       .fallback = std::string("auto"),
       .choices = {"auto", "random", "sweep", "raster"},
       .group = "Patterns",
       .advanced = true},
      variableParameter(),
  };
}

SimpatOptions simpatOptions(const Arguments& arguments) {
  SimpatOptions options{.templateSize = templateOf(arguments),
                        .proximity = arguments.number("proximity"),
                        .path = arguments.choice<PathOrder>("path"),
                        .mode = arguments.choice<GridMode>("mode"),
                        .norm = arguments.choice<Norm>("distance"),
                        .best = arguments.integer("best"),
                        .rule = arguments.choice<TemplateRule>("templateRule")};
  if (arguments.has("levels")) options.levels = arguments.integer("levels");
  if (arguments.has("skip")) options.skip = arguments.integer("skip");
  return options;
}

void recordSettings(const SimpatSettings& settings, Values& values) {
  values["template"] = numbersOf(settings.templateSize);
  if (settings.mode != GridMode::single) values["levels"] = 1.0 * settings.levels;
  values["skip"] = 1.0 * settings.skip;
  values["path"] =
      findParameter(simpatParameters(), "path")->choices[static_cast<size_t>(settings.path)];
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
        {"softImage", "Soft training image", "The soft training image as it is searched.",
         OutputKind::diagram, "soft"}}});
}

Job SimpatMethod::example() {
  return patternExample("simpat");
}

Cost SimpatMethod::cost(const Job& job, const Arguments& arguments) {
  const PatternSizes sizes(job, arguments);
  const bool isSoft = job.grid("soft") != nullptr;
  const bool isPlain =
      !isSoft && arguments.number("best") == 1 && arguments.text("distance") == "manhattan";
  // Every visit may scan the whole image, and the default skip leaves about one node in 25.
  const double skipped =
      arguments.has("skip") ? std::max(1.0, std::pow(arguments.number("skip"), 2) / 2) : 25;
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
      "patterns", run.atlasKey().addModel(arguments.values()), [&] {
        return PatternLibrary(*scene.atlas, scene.grid, simpatOptions(arguments),
                              runtime.context.part(0));
      });
  recordSettings(library->settings, run.result().settings);
  Grid softImage;
  const Simpat simulation(scene, library, softPatternsOf(job, arguments, runtime, run, softImage));
  Result result = std::move(run).finishWith(simulation);
  if (arguments.flag("diagnostics")) result.tables.push_back(templateTable(*library));
  if (!softImage.values.empty())
    result.outputs.push_back(outputOf("softImage", std::move(softImage)));
  return result;
}

}  // namespace geoloom
