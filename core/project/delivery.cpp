#include "project/delivery.hpp"

#include <cmath>

#include "base/error.hpp"
#include "catalog/ensemble.hpp"
#include "model/drawing.hpp"
#include "project/binding.hpp"

namespace geoloom {
namespace {

/// The columns after x, y and z are the values. One is chosen, and the others become attributes.
PointSet pointsOfTable(const Table& table, size_t chosen) {
  if (!holdsPoints(table)) refuse("Its output ", inQuotes(table.name), " is no table of points.");
  if (chosen + 3 >= table.columns.size())
    refuse("Its points have ", counted(table.columns.size() - 3, "variable"), ", and number ",
           chosen + 1, " is asked for.");
  PointSet points{.name = table.columns[3 + chosen]};
  const size_t width = table.columns.size();
  for (size_t j = 3; j < width; ++j) {
    if (j != 3 + chosen) points.attributes.push_back({table.columns[j], table.column(j)});
  }
  for (size_t row = 0; row < table.rows(); ++row) {
    const double* cells = &table.values[row * width];
    points.data.push_back({{cells[0], cells[1], cells[2]}, cells[3 + chosen]});
  }
  if (chosen == 0) points.classes = table.classes;
  return points.where([&](size_t i) { return !std::isnan(points.data[i].value); });
}

std::vector<Output> presentSummaries(const Step& source, const Result& result) {
  Values settings;
  for (const auto& [key, setting] : source.settings) settings[key] = setting.value;
  return summarizeEnsemble(result.outputs.front(), settings);
}

Output linkedMaps(const Step& source, const Result& result, const std::string& name,
                  std::optional<int> wanted) {
  const Method& method = findMethod(source.method);
  const OutputSpec* spec = method.output(name);
  const bool isReadOff = spec != nullptr && isSummary(method, *spec);
  const Result summaries{isReadOff ? presentSummaries(source, result) : std::vector<Output>{}};
  const Output* output = (isReadOff ? summaries : result).find(name);
  if (output == nullptr) refuse("It makes no map ", inQuotes(name), ".");
  const auto layer = static_cast<size_t>(wanted.value_or(0));
  if (layer >= output->layerCount())
    refuse("Its output ", inQuotes(name), " has ", counted(output->layerCount(), "layer"),
           ", and number ", layer + 1, " is asked for.");
  if (!wanted && !output->layers.empty()) return *output;
  const std::span<const float> values = output->layer(layer);
  return {source.title(),
          output->geometry,
          {AxisKind::variable, {source.title()}},
          {values.begin(), values.end()},
          output->classes};
}

Input afterLayers(const InputSpec& spec, const Input* earlier, Output layers) {
  if (earlier == nullptr && spec.role != Role::candidates)
    return std::make_shared<const Output>(std::move(layers));
  return std::make_shared<const Output>(
      stackedAs(spec, earlier != nullptr ? *std::get<LayersInput>(*earlier) : Output{}, layers));
}

}  // namespace

Input inputFromDataset(const InputSpec& spec, const Dataset& dataset, std::optional<int> variable,
                       const Input* earlier) {
  if (dataset.isTable() != (spec.kind() == InputKind::points))
    refuse('"', spec.key, "\" must be ", dataset.isTable() ? "a grid" : "points", ", but ",
           inQuotes(dataset.name), " is not.");
  if (spec.kind() == InputKind::grid)
    return std::make_shared<const Grid>(gridOf(dataset, variable.value_or(0)));
  if (spec.kind() == InputKind::layers) {
    // A file's name says more than "value" does.
    const bool byName = spec.role == Role::candidates || dataset.origin.kind == Origin::Kind::file;
    return afterLayers(spec, earlier, layersOf(dataset, variable, byName));
  }
  return std::make_shared<const PointSet>(pointsOf(dataset, variable.value_or(0), spec.allColumns));
}

Input inputFromResult(const InputSpec& spec, const Step& source, const Result& result,
                      const Reference& link, const Input* earlier) {
  if (spec.kind() == InputKind::layers)
    return afterLayers(spec, earlier, linkedMaps(source, result, link.output, link.variable));
  if (spec.kind() == InputKind::grid) {
    Output map = linkedMaps(source, result, link.output, link.variable.value_or(0));
    return std::make_shared<const Grid>(
        Grid{map.geometry, std::move(map.values), source.title(), std::move(map.classes)});
  }
  const Table* table = result.table(link.output);
  if (table == nullptr) refuse("It makes no points ", inQuotes(link.output), ".");
  PointSet points = pointsOfTable(*table, link.variable.value_or(0));
  points.frame = result.outputs.front().geometry;
  return std::make_shared<const PointSet>(std::move(points));
}

Grid paintedOn(const Geometry& grid, const Grid& map) {
  Grid result{grid, {}, map.name, map.classes};
  result.geometry.size.z = 1;
  // One that says nothing of where it lies counts its cells from the grid's corner.
  const Geometry old =
      map.geometry.isPlaced() ? map.geometry : Geometry{map.geometry.size, grid.origin, grid.cell};
  Box::of(result.geometry.size).forEach([&](Int3 cell) {
    const std::optional<Int3> source = old.locate(grid.centre(cell));
    result.values.push_back(source ? map.at(*source) : missing);
  });
  return result;
}

}  // namespace geoloom
