// "flatten" and "unflatten".

#include "integration/stratigraphy.hpp"

#include "base/error.hpp"
#include "methods/all.hpp"
#include "methods/integrate/class_maps.hpp"
#include "methods/integrate/integrate_examples.hpp"
#include "methods/integrate/integrate_presentation.hpp"
#include "methods/integrate/keys.hpp"
#include "methods/patterns/pattern_zones.hpp"
#include "stats/summary.hpp"

namespace geoloom {
namespace {

Method stratigraphicMethod(Method method, const char* volumes, const char* slices) {
  method.workspace = "Integrate";
  method.citation = integrationThesis;
  method.inputs.insert(
      method.inputs.begin(),
      {{"volumes", "Volumes", volumes, Role::volumes, true},
       {"top", "Top", "A map of the z of the upper surface: a height, or a depth if z is one.",
        Role::surface, true},
       {"base", "Base", "And of the lower one.", Role::surface, true}});
  method.inputs.push_back(truthInput());
  method.parameters = {{.signature = param::slices,
                        .label = "Slices",
                        .help = slices,
                        .min = 2,
                        .max = 10'000,
                        .group = "Layering",
                        .sliderLow = 2,
                        .sliderHigh = 80}};
  method.outputs.insert(
      method.outputs.begin() + 1,
      {{"thickness", "Thickness",
        "From the base to the top. It is unknown where they meet or cross.", OutputKind::spread},
       truthOutput()});
  return method;
}

/// Volumes that do not say where they lie take the plan of the surfaces, if that is as large.
Geometry placedVolumes(const Job& job) {
  Geometry grid = job.layers("volumes")->geometry;
  const Geometry& top = job.grid("top")->geometry;
  if (!grid.isVolume())
    refuse(R"("volumes" is a map of )", sizeText(grid.size),
           " cells, and must have several slices.");
  if (grid.isPlaced() || grid.size.x != top.size.x || grid.size.y != top.size.y) return grid;
  return {grid.size, {top.origin.x, top.origin.y, 0}, {top.cell.x, top.cell.y, 1}};
}

Stratum stratumOf(const Job& job, std::vector<std::string>& warnings) {
  Geometry plan = placedVolumes(job);
  plan.size.z = 1;
  const auto surface = [&](const char* key) {
    const Grid& map = *job.grid(key);
    if (map.geometry.isVolume())
      refuse('"', key, "\" must be a map, but has ", map.geometry.size.z, " slices.");
    return mapOnGrid(key, map.geometry, map.values, plan, warnings);
  };
  return {plan, surface("base"), surface("top")};
}

/// As many slices as the thickest column has cells.
int flatSlices(const Job& job, const Arguments& arguments, const Stratum& stratum) {
  const Geometry grid = placedVolumes(job);
  const double usual = std::ceil(summarize(stratum.thickness()).max / grid.cell.z - 1e-6);
  return static_cast<int>(
      arguments.numberOr(param::slices, std::clamp<double>(usual, 2, grid.size.z)));
}

/// So many that a column of the mean thickness keeps its own.
int trueSlices(const Job& job, const Arguments& arguments, const Stratum& stratum) {
  const auto [low, high] = stratum.span();
  const double usual =
      placedVolumes(job).size.z * (high - low) / summarize(stratum.thickness()).mean;
  return static_cast<int>(
      arguments.numberOr(param::slices, std::max(2.0, std::min(std::ceil(usual - 1e-6), 200.0))));
}

/// The volumes, the thickness and any truth, on another grid.
template <class Transform>
void addTransformed(const Job& job, const char* name, const Stratum& stratum, const Geometry& grid,
                    const Context& context, Result& result, Transform transform) {
  const Output& volumes = *job.layers("volumes");
  Output moved{name, grid, volumes.layers, {}, volumes.classes};
  moved.values.reserve(grid.cells() * volumes.layerCount());
  for (size_t k = 0; k < volumes.layerCount(); ++k) {
    const std::vector<float> values = transform(volumes.layer(k));
    moved.values.insert(moved.values.end(), values.begin(), values.end());
    context.advance(1.0 / static_cast<double>(volumes.layerCount()));
  }
  result.outputs.push_back(std::move(moved));
  result.outputs.push_back({"thickness", stratum.flatGrid(1), {}, stratum.thickness()});
  result.settings.set(param::slices, grid.size.z);
  const std::vector<float>& thickness = result.outputs.back().values;
  if (const size_t empty = thickness.size() - summarize(thickness).count; empty > 0)
    result.warnings.push_back(
        concat("In ", counted(empty, "column"),
               " the surfaces meet, cross or are unknown. Those stay unknown."));
  if (const Grid* truth = job.grid("truth")) {
    sharedGrid(volumes.geometry, "volumes", truth->geometry, "truth");
    result.outputs.push_back({"truth", grid, {}, transform(truth->values), truth->classes});
  }
}

void addFlatPoints(const Job& job, const char* key, const char* name, const Stratum& stratum,
                   int slices, Result& result) {
  if (!job.has(key)) return;
  const PointSet& points = job.points(key);
  Table table(name, {"x", "y", "z", points.name.empty() ? "value" : points.name});
  table.classes = points.classes;
  for (const Attribute& attribute : points.attributes) table.columns.push_back(attribute.name);
  for (size_t i = 0; i < points.data.size(); ++i) {
    const std::optional<Point> at = stratum.flattened(points.data[i].position, slices);
    if (!at) continue;
    table.add({at->x, at->y, at->z, points.data[i].value});
    for (const Attribute& attribute : points.attributes) table.add({attribute.values[i]});
  }
  if (const size_t lost = points.data.size() - table.rows(); lost > 0)
    result.warnings.push_back(concat("Left out ", counted(lost, "point"), " of \"", key,
                                     "\" that do not lie between the base and the top."));
  result.tables.push_back(std::move(table));
}

Cost transformCost(const Job& job, const Arguments& arguments,
                   int (*slices)(const Job&, const Arguments&, const Stratum&)) {
  std::vector<std::string> ignored;
  const Stratum stratum = stratumOf(job, ignored);
  const double values = volume(stratum.flatGrid(slices(job, arguments, stratum)).size) *
                        static_cast<double>(job.layers("volumes")->layerCount() + 1);
  return {8 * values, 0, 3e-8 * values};
}

}  // namespace

Method FlattenMethod::describe() {
  return stratigraphicMethod(
      {.id = "flatten",
       .title = "Flatten",
       .summary = "Turns the rock between two surfaces into even slices, along which facies are "
                  "continuous.",
       .inputs = {{.key = "data",
                   .label = "Wells",
                   .help = "Points in true coordinates, with all their columns.",
                   .allColumns = true},
                  {.key = "validation",
                   .label = "Held-out wells",
                   .help = "Further such points, which are kept apart.",
                   .role = Role::heldOut,
                   .allColumns = true}},
       .outputs = {{"flattened", "Flattened",
                    "The volumes. Their z counts the slices from 0 at the base."},
                   {"points", "Wells", "The wells in those coordinates.", OutputKind::table,
                    "data"},
                   {"heldOut", "Held-out wells", "And the held-out ones.", OutputKind::table,
                    "validation"}}},
      "Attributes or classes on one grid, in true coordinates.",
      "How many slices lie between the base and the top. Automatic is as many as the thickest "
      "column has cells.");
}

Presentation FlattenMethod::present() {
  Presentation presentation = integratePresentation({});
  presentation.movesPoints = true;
  return presentation;
}

Chain FlattenMethod::example() {
  return flattenExample();
}

Cost FlattenMethod::cost(const Job& job, const Arguments& arguments) {
  return transformCost(job, arguments, flatSlices);
}

Result FlattenMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  Result result{.settings = arguments.values()};
  const Stratum stratum = stratumOf(job, result.warnings);
  const int slices = flatSlices(job, arguments, stratum);
  const Geometry cube = placedVolumes(job);
  const auto [low, high] = stratum.span();
  const double bottom = cube.origin.z - cube.cell.z / 2;
  const double ceiling = bottom + cube.size.z * cube.cell.z;
  const std::string spans =
      concat("The surfaces run from z ", rounded(low, 6), " to ", rounded(high, 6),
             ", and the volumes from ", rounded(bottom, 6), " to ", rounded(ceiling, 6));
  if (high <= bottom || low >= ceiling)
    refuse(spans, ". Give both in the same units, and both as heights or as depths.");
  if (low < bottom || high > ceiling)
    result.warnings.push_back(spans + ". What lies beyond the volumes is unknown.");
  addTransformed(
      job, "flattened", stratum, stratum.flatGrid(slices), runtime.context, result,
      [&](std::span<const float> values) { return stratum.flattened(cube, values, slices); });
  addFlatPoints(job, "data", "points", stratum, slices, result);
  addFlatPoints(job, "validation", "heldOut", stratum, slices, result);
  return result;
}

Method UnflattenMethod::describe() {
  return stratigraphicMethod(
      {.id = "unflatten",
       .title = "Unflatten",
       .summary = "Puts flattened volumes back between their surfaces. Its example is a whole "
                  "field study.",
       .outputs = {{"restored", "Restored",
                    "The volumes in true coordinates. Outside the surfaces they are unknown."}}},
      "Realizations or probabilities on a flattened grid.",
      "How many level slices reach from the lowest to the highest rock. Automatic keeps the "
      "resolution of a column of mean thickness.");
}

Presentation UnflattenMethod::present() {
  return integratePresentation({});
}

Chain UnflattenMethod::example() {
  return fieldWorkflow();
}

Cost UnflattenMethod::cost(const Job& job, const Arguments& arguments) {
  return transformCost(job, arguments, trueSlices);
}

Result UnflattenMethod::run(const Job& job, const Arguments& arguments, const Runtime& runtime) {
  Result result{.settings = arguments.values()};
  const Stratum stratum = stratumOf(job, result.warnings);
  const Geometry grid = stratum.trueGrid(trueSlices(job, arguments, stratum));
  addTransformed(job, "restored", stratum, grid, runtime.context, result,
                 [&](std::span<const float> values) { return stratum.restored(values, grid); });
  return result;
}

}  // namespace geoloom
