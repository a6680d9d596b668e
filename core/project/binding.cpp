#include "project/binding.hpp"

#include <algorithm>
#include <cmath>

#include "catalog/stack.hpp"
#include "model/class_match.hpp"

namespace geoloom {
namespace {

Dataset tableOf(const PointSet& points) {
  Dataset table{.variables = {{points.name, Array(points.values()), points.classes}},
                .frame = points.frame};
  for (int axis = 0; axis < 3; ++axis) {
    Numbers coordinates(points.data.size());
    for (size_t i = 0; i < coordinates.size(); ++i) coordinates[i] = points.data[i].position[axis];
    table.positions[axis] = Array(std::move(coordinates));
  }
  for (const auto& [name, values] : points.attributes)
    table.variables.push_back({name, Array(values)});
  return table;
}

Dataset rasterOf(const Grid& grid) {
  return {.kind = Dataset::Kind::raster,
          .variables = {{grid.name, Array(grid.values), grid.classes}},
          .domain = {grid.geometry}};
}

Dataset rasterOf(const Output& stack) {
  Dataset raster{
      .kind = Dataset::Kind::raster, .domain = {stack.geometry}, .axis = stack.layers.kind()};
  for (size_t k = 0; k < stack.layerCount(); ++k) {
    Grid layer = layerOf(stack, k);
    raster.variables.push_back(
        {layer.name, Array(std::move(layer.values)),
         raster.axis == AxisKind::category ? stack.layers.classesAt(k) : layer.classes});
  }
  return raster;
}

/// With the cells outside the domain unknown.
void appendCells(const Dataset& raster, const Variable& variable, std::vector<float>& cells) {
  const size_t start = cells.size();
  const std::span<const float> values = variable.values.singles();
  cells.insert(cells.end(), values.begin(), values.end());
  for (size_t i = 0; i < raster.domain.mask.size(); ++i) {
    if (raster.domain.mask[i] == 0) cells[start + i] = missing;
  }
}

void identifyClasses(Dataset& dataset) {
  for (Variable& variable : dataset.variables)
    variable.classes = identifiedByName(variable.classes);
}

}  // namespace

Dataset datasetOf(const Input& input, std::string name, Origin origin) {
  const auto* points = std::get_if<PointsInput>(&input);
  const auto* grid = std::get_if<GridInput>(&input);
  Dataset dataset = points != nullptr ? tableOf(**points)
                    : grid != nullptr ? rasterOf(**grid)
                                      : rasterOf(*std::get<LayersInput>(input));
  dataset.name = std::move(name);
  dataset.origin = std::move(origin);
  if (!dataset.isOwn()) identifyClasses(dataset);
  return dataset;
}

References addInput(Project& project, const InputSpec& spec, const Input& input,
                    const Origin& origin) {
  const auto* stack = std::get_if<LayersInput>(&input);
  if (stack == nullptr || spec.role != Role::candidates)
    return {{project.add(datasetOf(input, spec.label, origin))}};
  References references;
  for (const Grid& image : withoutPadding(**stack))
    references.push_back(
        {project.add(datasetOf(std::make_shared<const Grid>(image), image.name, origin))});
  return references;
}

PointSet pointsOf(const Dataset& table, size_t variable, bool withAttributes) {
  const Variable& chosen = table.variables[variable];
  const auto isUsed = [&](size_t row) {
    return !std::isnan(chosen.values[row]) && !table.isLeftOut(row);
  };
  PointSet points{.name = chosen.name, .classes = chosen.classes, .frame = table.frame};
  points.data.reserve(table.rows());
  for (size_t row = 0; row < table.rows(); ++row) {
    if (isUsed(row)) points.data.push_back({table.position(row), chosen.values[row]});
  }
  for (const Variable& other : table.variables) {
    if (!withAttributes || &other == &chosen || !other.classes.empty()) continue;
    Attribute& attribute = points.attributes.emplace_back(Attribute{other.name});
    for (size_t row = 0; row < table.rows(); ++row) {
      if (isUsed(row)) attribute.values.push_back(other.values[row]);
    }
  }
  return points;
}

Grid gridOf(const Dataset& raster, size_t variable) {
  const Variable& chosen = raster.variables[variable];
  Grid grid{raster.domain.geometry, {}, chosen.name};
  if (raster.axis != AxisKind::category) grid.classes = chosen.classes;
  appendCells(raster, chosen, grid.values);
  return grid;
}

Output layersOf(const Dataset& raster, std::optional<int> variable, bool byDatasetName) {
  const std::span<const Variable> chosen =
      variable ? std::span(raster.variables).subspan(*variable, 1) : std::span(raster.variables);
  const bool shareClasses = raster.axis != AxisKind::category &&
                            std::all_of(chosen.begin(), chosen.end(), [&](const Variable& each) {
                              return each.classes == chosen[0].classes;
                            });
  Output stack{"", raster.domain.geometry, {raster.axis, {}}};
  if (shareClasses) stack.classes = chosen[0].classes;
  for (const Variable& each : chosen) {
    stack.layers.add(byDatasetName && raster.variables.size() == 1 ? raster.name : each.name,
                     shareClasses ? std::vector<Category>{} : each.classes);
    appendCells(raster, each, stack.values);
  }
  return stack;
}

Project projectOf(const Chain& chain, Origin::Kind origin) {
  const bool isExample = origin == Origin::Kind::example;
  Project project;
  std::map<Input, References> added;
  std::map<std::string, Id> named;
  for (const auto& [job, links, name, note] : chain.steps) {
    const Method& method = findMethod(job.method);
    checkJob(job);
    Step step{.name = name, .note = note, .method = job.method, .isExample = isExample};
    step.set(job.parameters, isExample ? Setting::Source::example : Setting::Source::user);
    for (auto& [key, setting] : step.settings)
      setting.value = checkedValue(*method.parameter(key), setting.value);
    for (const auto& [key, input] : job.inputs) {
      if (!added.contains(input))
        added[input] = addInput(project, *method.input(key), input, {origin});
      step.inputs[key] = added[input];
    }
    for (const auto& [key, list] : links) {
      for (const Link& link : list)
        step.inputs[key].push_back({0, named.at(link.step), link.output, link.layer});
    }
    named[name] = project.add(std::move(step));
    project.tab = method.workspace;
  }
  project.view().step = project.steps.back().id;
  return project;
}

Project exampleProject(const Method& method) {
  return projectOf(exampleOf(method), Origin::Kind::example);
}

Dataset galleryDataset(std::string_view id, const Grid& image) {
  return datasetOf(std::make_shared<const Grid>(image), std::string(id), {Origin::Kind::gallery});
}

}  // namespace geoloom
