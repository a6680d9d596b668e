#include "methods/patterns/pattern_run.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "catalog/registry.hpp"
#include "catalog/stack.hpp"
#include "methods/common/diagnostics.hpp"
#include "methods/common/ensemble.hpp"
#include "methods/common/keys.hpp"
#include "methods/patterns/keys.hpp"
#include "methods/patterns/pattern_scores.hpp"
#include "methods/patterns/pattern_trace.hpp"
#include "methods/patterns/pattern_zones.hpp"
#include "model/classes.hpp"
#include "patterns/image/continuity.hpp"
#include "patterns/ranking/data_fit.hpp"
#include "stats/summary.hpp"
#include "synthetic/gallery.hpp"

namespace geoloom {

enum class Sweep { automatic, sweep, random };

namespace param {

constexpr Option<Sweep> sweepOptions[] = {{Sweep::automatic, "auto", "Automatic"},
                                          {Sweep::sweep, "sweep", "Sweep"},
                                          {Sweep::random, "random", "Random"}};
constexpr ChoiceKey<Sweep> sweep{"path", sweepOptions};

}  // namespace param

namespace {

template <class Item>
void extend(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

Zoning zoningIfTaken(const Job& job, const Arguments& arguments, const Geometry& geometry) {
  return arguments.has(param::rotation) ? zoningOf(job, arguments, geometry) : Zoning{};
}

/// Along the axes that a map has, what the user left open comes from the map.
Geometry alignedWith(const Geometry& map, Geometry grid, const Arguments& arguments) {
  Point size{1.0 * grid.size.x, 1.0 * grid.size.y, 1.0 * grid.size.z};
  for (int axis = 0; axis < (map.isVolume() ? 3 : 2); ++axis) {
    if (!arguments.has(param::cell)) grid.cell[axis] = map.cell[axis];
    if (!arguments.has(param::origin))
      grid.origin[axis] = map.origin[axis] + (grid.cell[axis] - map.cell[axis]) / 2;
    if (!arguments.has(param::grid))
      size[axis] = std::max(1.0, std::round(map.size[axis] * map.cell[axis] / grid.cell[axis]));
  }
  grid.size = checkedSize(size.x, size.y, size.z);
  checkGeometry(grid);
  return grid;
}

std::vector<std::string> conflictWarnings(const Scene& scene, const Context& context) {
  std::vector<std::string> warnings;
  if (const int conflicts = conflictingData(scene, context); conflicts > 0) {
    warnings.push_back(concat("The training image has no pattern for the data around ",
                              counted(conflicts, "point"),
                              ". They are honoured, but may stand out from their surroundings."));
  }
  if (scene.data.size() >= 100 && crossValidate(scene, context).gap > 2) {
    warnings.emplace_back(
        "The data conflict with the training image: it predicts each datum from its neighbours "
        "worse than distance alone does. Its direction or scale may be wrong; rank-images proposes "
        "both.");
  }
  return warnings;
}

}  // namespace

std::vector<InputSpec> patternInputs() {
  return {{.key = "ti",
           .label = "Training image",
           .help = "The grid whose patterns are drawn from; unknown cells are avoided.",
           .role = Role::trainingImage,
           .required = true,
           .suitsAnyData = true},
          {"data", "Hard data", "Points whose cells keep their values in every realization."}};
}

Parameter variableParameter() {
  return {
      .signature = param::variable,
      .label = "Variable",
      .help =
          "Whether the image holds classes. Automatic takes up to 16 different values as classes.",
      .defaultValue = param::variable.encode(VariableKind::automatic),
      .group = "Patterns",
      .advanced = true,
      .chosenFor = "ti"};
}

Parameter levelsParameter() {
  return {.signature = param::levels,
          .label = "Levels",
          .help = "Multiple grids. Each level doubles the template's reach.",
          .min = 1,
          .max = 8,
          .group = "Patterns",
          .sliderLow = 1,
          .sliderHigh = 5,
          .chosenFor = "ti"};
}

Parameter bestParameter(const char* help, double usual) {
  return {.signature = param::best,
          .label = "Best",
          .help = help,
          .defaultValue = usual,
          .min = 1,
          .max = 10'000,
          .group = "Patterns",
          .sliderLow = 1,
          .sliderHigh = 50};
}

Parameter proximityParameter() {
  return {.signature = param::proximity,
          .label = "Proximity",
          .help = "How far from a class a cell still counts as near it. 1 compares classes only.",
          .defaultValue = 4.0,
          .min = 1,
          .max = 100,
          .unit = "cells",
          .group = "Patterns",
          .advanced = true,
          .sliderLow = 1,
          .sliderHigh = 12};
}

Parameter sweepParameter() {
  return {.signature = param::sweep,
          .label = "Path",
          .help =
              "Order of the coarsest level: a sweep along the most continuous axis, which joins "
              "long bodies better, or random as in the source.",
          .defaultValue = param::sweep.encode(Sweep::automatic),
          .group = "Patterns",
          .advanced = true};
}

Int3 templateOf(const Arguments& arguments) {
  if (!arguments.has(param::templateSize)) return {};
  const Point sides = arguments.triple(param::templateSize);
  return {static_cast<int>(sides.x), static_cast<int>(sides.y),
          arguments.list(param::templateSize).size() > 2 ? static_cast<int>(sides.z) : 0};
}

Method copyingMethod(const Method& own) {
  Method method = own;
  method.inputs = patternInputs();
  extend(method.inputs, zoneInputs());
  extend(method.inputs, own.inputs);
  method.parameters = joined({own.parameters, zoneParameters(), gridParameters(),
                              ensembleParameters(), traceParameters()});
  method.outputs =
      joinedOutputs({ensembleOutputs(true), scoreOutputs(), traceOutputs(), own.outputs});
  return method;
}

Geometry patternGeometry(const Job& job, const Arguments& arguments) {
  const Geometry& image = job.grid("ti")->geometry;
  const Geometry usual = chooseGeometry(arguments, job.points("data"), image);
  const Output* layers = job.layers("probabilities");
  std::optional<Geometry> map =
      layers != nullptr ? std::optional(geometryOfMaps(*layers)) : std::nullopt;
  for (const char* key : {"angles", "regions", "soft", "start"}) {
    if (const Grid* grid = job.grid(key)) map = grid->geometry;
  }
  if (!map) return usual;
  if (map->isPlaced()) return alignedWith(*map, usual, arguments);
  // A map that does not say where it lies only gives the size.
  Values values = arguments.values();
  values.fill(param::grid,
              numbersOf({map->size.x, map->size.y, (map->isVolume() ? *map : usual).size.z}));
  return chooseGeometry({findMethod(job.method).parameters, values, job.method}, job.points("data"),
                        image);
}

Geometry geometryOfMaps(const Output& layers) {
  Geometry geometry = layers.geometry;
  if (layers.mayBeStackOfMaps()) geometry.size.z = 1;
  return geometry;
}

Job patternExample(const char* method) {
  const PointSet wells{
      {{{35, 150}, 1}, {{100, 105}, 1}, {{165, 45}, 1}, {{60, 50}, 0}, {{150, 160}, 0}}, "facies"};
  return {method,
          {param::grid({200, 200}), param::realizations(8)},
          {{"ti", std::make_shared<const Grid>(galleryImage("channels"))},
           {"data", std::make_shared<const PointSet>(wells)}}};
}

PatternSizes::PatternSizes(const Job& job, const Arguments& arguments)
    : classes(static_cast<double>(paletteOf(*job.grid("ti")).size())),
      realizations(arguments.number(param::realizations)) {
  const Geometry geometry = patternGeometry(job, arguments);
  const Zoning zoning = zoningIfTaken(job, arguments, geometry);
  atlas = Atlas::sizeFor(job.grid("ti")->geometry.size, zoning.warps);
  zones = std::max<double>(1, zoning.warps.size());
  cells = volume(geometry.size);
  const double scores =
      arguments.flag(param::diagnostics) ? 8000 * std::max(2.0, classes) * realizations : 0;
  shared = {ensembleBytes(geometry, arguments, static_cast<size_t>(classes)) + scores + 10 * cells +
                20 * volume(atlas) +
                (arguments.has(param::trace) ? Trace::bytesNeeded(geometry, arguments) : 0),
            12 * cells};
}

PatternRun::PatternRun(const Job& job, const Arguments& arguments, const Runtime& runtime,
                       const Geometry& geometry, const std::vector<CellDatum>& known)
    : job_(job),
      arguments_(arguments),
      runtime_(runtime),
      geometry_(geometry),
      result_{.settings = arguments.values()},
      scene_(makeScene(known)) {
  recordGeometry(geometry, result_.settings);
  if (arguments.has(param::scale)) {
    const Point scale = wholeWarp(arguments).scale;
    result_.settings.set(param::scale, Numbers{scale.x, scale.y, scale.z});
  }
  if (arguments.has(param::variable))
    result_.settings.set(param::variable, scene_.image().isCategorical()
                                              ? VariableKind::categorical
                                              : VariableKind::continuous);
  warnOfMismatch();
  if (known.empty()) warnOfConflicts();
}

Scene PatternRun::makeScene(const std::vector<CellDatum>& known) {
  const Grid& image = *job_.grid("ti");
  Zoning zoning = zoningIfTaken(job_, arguments_, geometry_);
  const VariableKind variable = arguments_.has(param::variable) ? arguments_.choice(param::variable)
                                                                : VariableKind::automatic;
  key_.add(image).add(static_cast<int>(variable));
  for (const Warp& warp : zoning.warps)
    key_.add(warp.rotation).add(warp.scale.x).add(warp.scale.y).add(warp.scale.z);
  auto atlas = runtime_.cache.get<Atlas>("atlas", key_,
                                         [&] { return Atlas(image, variable, zoning.warps); });
  for (int axis = 0; axis < 3; ++axis) key_.add(geometry_.size[axis] > 1 ? 1 : 0);

  Placement placement = placeInCells(job_.points("data"), geometry_);
  result_.warn(placementWarnings(placement));
  result_.warn(zoning.warnings);
  std::vector<CellDatum> data;
  std::set_union(placement.data.begin(), placement.data.end(), known.begin(), known.end(),
                 std::back_inserter(data), [&](const CellDatum& a, const CellDatum& b) {
                   return flatIndex(geometry_.size, a.cell) < flatIndex(geometry_.size, b.cell);
                 });
  return {std::move(atlas), geometry_.size, std::move(data), std::move(zoning.zones)};
}

void PatternRun::warnOfMismatch() {
  const Grid& image = *job_.grid("ti");
  const Summary range = summarize(image.values);
  const double slack = (range.max - range.min) / 20;
  const size_t beyond =
      std::count_if(scene_.data.begin(), scene_.data.end(), [&](const CellDatum& datum) {
        return datum.value < range.min - slack || datum.value > range.max + slack;
      });
  if (beyond > 0) {
    result_.warnings.push_back(concat("The training image's values run from ",
                                      rounded(range.min, 4), " to ", rounded(range.max, 4),
                                      ", and the data go beyond that at ", counted(beyond, "point"),
                                      ", which will stand out."));
  }
  const double cell =
      image.geometry.cell.x / (arguments_.has(param::scale) ? arguments_.list(param::scale)[0] : 1);
  if (image.geometry.cell.x != 1 && std::abs(cell / geometry_.cell.x - 1) > 0.01) {
    result_.warnings.push_back(
        concat("The training image's cells are ", rounded(cell, 4), " wide and the grid's ",
               rounded(geometry_.cell.x, 4),
               ". Patterns are copied cell for cell, so their size changes."));
  }
}

void PatternRun::warnOfConflicts() {
  Fingerprint key = Fingerprint(key_).add(geometry_).add(job_.points("data"));
  key.add(std::string(scene_.zones.begin(), scene_.zones.end()));
  result_.warn(*runtime_.cache.get<std::vector<std::string>>(
      "conflicts", key, [&] { return conflictWarnings(scene_, runtime_.context.part(0)); }));
}

Int3 PatternRun::chooseSweep(bool byDefault) {
  const bool sweeps = arguments_.choice(param::sweep) == Sweep::automatic
                          ? byDefault
                          : arguments_.choice(param::sweep) == Sweep::sweep;
  result_.settings.set(param::sweep, sweeps ? Sweep::sweep : Sweep::random);
  return sweeps ? sweepAlongBodies(scene_.image(), scene_.grid) : Int3{};
}

void PatternRun::measure(const Context& context) {
  // Several zones have no one image, so the original stands for them.
  const Grid image = scene_.atlas->zones() == 1
                         ? Grid{{scene_.atlas->size()}, scene_.image().values()}
                         : *job_.grid("ti");
  addDiagnostics(arguments_, context, result_, [&] {
    return ReferenceStatistics{
        .sample = {image.values.begin(), image.values.end()}, .image = &image, .reach = 0.25};
  });
  addScores(image, arguments_.number(param::first), context, result_);
}

Result PatternRun::finish(const Simulate& simulate, double share) && {
  const Grid& image = *job_.grid("ti");
  std::optional<Trace> trace;
  if (arguments_.has(param::trace)) trace.emplace(scene_, geometry_, arguments_);
  if (trace && arguments_.flag(param::trace) && image.values.size() > Trace::mostImageCells) {
    refuse("The training image has ", image.values.size(), " cells, and origins can be traced in ",
           Trace::mostImageCells, " at most.");
  }
  const double measuring = arguments_.flag(param::diagnostics) ? 0.05 : 0;
  result_.outputs.push_back(
      simulateEnsemble(geometry_, describeClasses(scene_.image().classes(), paletteOf(image)),
                       arguments_, runtime_.part(share - measuring), [&](const Realization& each) {
                         if (!trace) return simulate(each, {});
                         trace->watch(each.index, [&](Observer observer) {
                           observer.afterLevel = each.glimpse;
                           simulate(each, observer);
                         });
                       }));
  if (measuring > 0) measure(runtime_.context.part(measuring));
  if (trace) std::move(*trace).addTo(result_);
  return std::move(result_);
}

std::vector<Grid> candidatesOf(const Job& job) {
  const Output* stack = job.layers("candidates");
  std::vector<Grid> images = stack != nullptr ? withoutPadding(*stack) : std::vector<Grid>{};
  if (const Grid* own = job.grid("ti")) {
    images.push_back(*own);
    images.back().name = "training image";
  }
  return images;
}

}  // namespace geoloom
