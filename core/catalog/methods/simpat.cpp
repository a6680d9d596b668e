#include "patterns/simpat.hpp"

#include <algorithm>

#include "catalog/diagnostics.hpp"
#include "catalog/ensemble.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/methods/all.hpp"
#include "model/classes.hpp"
#include "stats/summary.hpp"
#include "synthetic/gallery.hpp"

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
      {.key = "levels",
       .label = "Levels",
       .help = "Multiple grids. Each level doubles the template's reach.",
       .type = ValueType::integer,
       .min = 1,
       .max = 8,
       .group = "Patterns",
       .sliderLow = 1,
       .sliderHigh = 5},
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
      {.key = "proximity",
       .label = "Proximity",
       .help = "How far from a class a cell still counts as near it. 1 compares classes only.",
       .fallback = 4.0,
       .min = 1,
       .max = 100,
       .unit = "cells",
       .group = "Patterns",
       .advanced = true,
       .sliderLow = 1,
       .sliderHigh = 12},
      {.key = "path",
       .label = "Path",
       .help = "Order of the coarsest level: random as in the source, a sweep along the most "
               "continuous axis, or a raster.",
       .type = ValueType::choice,
       .fallback = std::string("auto"),
       .choices = {"auto", "random", "sweep", "raster"},
       .group = "Patterns",
       .advanced = true},
      {.key = "variable",
       .label = "Variable",
       .help =
           "Whether the image holds classes. Automatic takes up to 16 different values as classes.",
       .type = ValueType::choice,
       .fallback = std::string("auto"),
       .choices = {"auto", "categorical", "continuous"},
       .group = "Patterns",
       .advanced = true},
  };
}

SimpatOptions simpatOptions(const Arguments& arguments) {
  SimpatOptions options{.proximity = arguments.number("proximity"),
                        .path = arguments.choice<PathOrder>("path"),
                        .variable = arguments.choice<Variable>("variable")};
  if (arguments.has("template")) {
    const Numbers& sides = arguments.list("template");
    options.templateSize = {static_cast<int>(sides[0]),
                            static_cast<int>(sides[sides.size() > 1 ? 1 : 0]),
                            sides.size() > 2 ? static_cast<int>(sides[2]) : 0};
  }
  if (arguments.has("levels")) options.levels = arguments.integer("levels");
  if (arguments.has("skip")) options.skip = arguments.integer("skip");
  return options;
}

void recordSettings(const PatternLibrary& library, Values& values) {
  const SimpatSettings& settings = library.settings;
  const Int3 sides = settings.templateSize;
  values["template"] = Numbers{1.0 * sides.x, 1.0 * sides.y, 1.0 * sides.z};
  values["levels"] = 1.0 * settings.levels;
  values["skip"] = 1.0 * settings.skip;
  values["path"] =
      findParameter(simpatParameters(), "path")->choices[static_cast<size_t>(settings.path)];
  values["variable"] = std::string(library.image.isCategorical() ? "categorical" : "continuous");
}

Geometry simpatGeometry(const Job& job, const Arguments& arguments) {
  return chooseGeometry(arguments, job.points("data"), job.grid("ti")->geometry);
}

/// Data for which the image has no pattern even at the finest scale stand out in every realization.
void warnOfConflicts(const Simpat& simulation, Result& result) {
  const int conflicts = simulation.conflictingData();
  if (conflicts == 0) return;
  result.warnings.push_back(
      concat("The training image has no pattern for the data around ", counted(conflicts, "point"),
             ". They are honoured, but may stand out from their surroundings."));
}

void warnOfMismatch(const Grid& image, const Geometry& grid, const Placement& placement,
                    Result& result) {
  const Summary range = summarize(image.values);
  const double slack = (range.max - range.min) / 20;
  const size_t beyond =
      std::count_if(placement.data.begin(), placement.data.end(), [&](const CellDatum& datum) {
        return datum.value < range.min - slack || datum.value > range.max + slack;
      });
  if (beyond > 0) {
    result.warnings.push_back(concat("The training image's values run from ", rounded(range.min, 4),
                                     " to ", rounded(range.max, 4),
                                     ", and the data go beyond that at ", counted(beyond, "point"),
                                     ", which will stand out."));
  }
  const double cell = image.geometry.cell.x;
  if (cell != 1 && std::abs(cell / grid.cell.x - 1) > 0.01) {
    result.warnings.push_back(concat(
        "The training image's cells are ", rounded(cell, 4), " wide and the grid's ",
        rounded(grid.cell.x, 4), ". Patterns are copied cell for cell, so their size changes."));
  }
}

}  // namespace

Method SimpatMethod::describe() {
  return {
      "simpat",
      "SIMPAT",
      "Patterns",
      "Builds realizations from the patterns of a training image, coarse to fine.",
      "G. B. Arpat, Sequential Simulation with Patterns, PhD dissertation, Stanford University, "
      "2005",
      {{"ti", "Training image",
        "A grid of classes or continuous values; unknown cells are avoided.", InputKind::grid,
        true},
       {"data", "Hard data", "Points whose cells keep their values in every realization."}},
      joined({simpatParameters(), gridParameters(), ensembleParameters()}),
      ensembleOutputs(true)};
}

Job SimpatMethod::example() {
  const PointSet wells{
      {{{35, 150}, 1}, {{100, 105}, 1}, {{165, 45}, 1}, {{60, 50}, 0}, {{150, 160}, 0}}, "facies"};
  return {"simpat",
          {{"grid", Numbers{200, 200}}, {"realizations", 8.0}},
          {{"ti", std::make_shared<const Grid>(galleryImage("channels"))},
           {"data", std::make_shared<const PointSet>(wells)}}};
}

Cost SimpatMethod::cost(const Job& job, const Arguments& arguments) {
  const Grid& image = *job.grid("ti");
  const Geometry geometry = simpatGeometry(job, arguments);
  const size_t classes = paletteOf(image).size();
  const int bands = classes > 2 ? static_cast<int>(classes) : 1;
  const double imageCells = volume(image.geometry.size);
  const double cells = volume(geometry.size);
  // Every visit may scan the whole image, and the default skip leaves about one node in 25.
  const double skipped =
      arguments.has("skip") ? std::max(1.0, std::pow(arguments.number("skip"), 2) / 2) : 25;
  return {ensembleBytes(geometry, arguments, classes) + 8 * cells +
              PatternIndex::bytesNeeded(image.geometry.size, bands + 1) + (16 + bands) * imageCells,
          12 * cells,
          arguments.number("realizations") * cells / skipped * imageCells * bands * 4e-10};
}

Result SimpatMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  const Grid& image = *job.grid("ti");
  const Geometry geometry = simpatGeometry(job, arguments);
  const auto library = runtime.cache.get<PatternLibrary>(
      "patterns", Fingerprint().add(image).add(geometry).addModel(arguments.values()), [&] {
        return PatternLibrary(image, geometry.size, simpatOptions(arguments),
                              runtime.context.part(0));
      });
  Placement placement = placeInCells(job.points("data"), geometry);
  Result result{.settings = arguments.values(), .warnings = placementWarnings(placement)};
  recordGeometry(geometry, result.settings);
  recordSettings(*library, result.settings);
  warnOfMismatch(image, geometry, placement, result);

  const Simpat simulation(library, geometry.size, std::move(placement.data));
  warnOfConflicts(simulation, result);
  const std::vector<float>& values = library->image.classes();
  result.outputs.push_back(simulateEnsemble(
      geometry, describeClasses(values, paletteOf(image)), arguments, runtime,
      [&](const Realization& each) {
        simulation.realize(each.random, each.values, each.context, {.afterLevel = each.glimpse});
      }));
  addDiagnostics(arguments, runtime.context, result, [&] {
    return Reference{
        .sample = {image.values.begin(), image.values.end()}, .image = &image, .reach = 0.25};
  });
  return result;
}

}  // namespace geoloom
