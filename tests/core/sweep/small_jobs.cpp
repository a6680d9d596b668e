#include "core/sweep/small_jobs.hpp"

#include "catalog/grid_parameters.hpp"
#include "engine/engine.hpp"
#include "methods/common/attributes.hpp"
#include "model/drawing.hpp"
#include "support/jobs.hpp"

namespace geoloom {
namespace {

using GridChange = std::function<Grid(Grid)>;
using PointsChange = std::function<void(PointSet&)>;

/// Of a grid, or of each layer of a stack. Points stay as they are.
Input changed(const Input& input, const GridChange& change) {
  if (const auto* grid = std::get_if<GridInput>(&input))
    return std::make_shared<const Grid>(change(**grid));
  const auto* stack = std::get_if<LayersInput>(&input);
  if (stack == nullptr) return input;
  Output result = **stack;
  result.values.clear();
  for (size_t k = 0; k < result.layerCount(); ++k) {
    const std::span<const float> own = (*stack)->layer(k);
    const Grid layer = change({(*stack)->geometry, {own.begin(), own.end()}, "", result.classes});
    result.geometry = layer.geometry;
    result.values.insert(result.values.end(), layer.values.begin(), layer.values.end());
  }
  return std::make_shared<const Output>(std::move(result));
}

/// The same extent in fewer cells.
Grid coarsened(const Grid& grid) {
  Grid result{grid.geometry, {}, grid.name, grid.classes};
  Geometry& coarse = result.geometry;
  const Int3 fine = grid.geometry.size;
  for (int axis = 0; axis < 2; ++axis) {
    coarse.size[axis] = std::min(fine[axis], fine.z > 1 ? 10 : 20);
    coarse.cell[axis] *= 1.0 * fine[axis] / coarse.size[axis];
    coarse.origin[axis] += (coarse.cell[axis] - grid.geometry.cell[axis]) / 2;
  }
  Box::of(coarse.size).forEach([&](Int3 cell) {
    result.values.push_back(
        grid.at({cell.x * fine.x / coarse.size.x, cell.y * fine.y / coarse.size.y, cell.z}));
  });
  return result;
}

Grid cropped(const Grid& grid) {
  return resizedCanvas(grid, grid.geometry.isVolume() ? Int3{12, 12, 12} : Int3{40, 36, 1}, 0);
}

GridChange resizedTo(Int3 size) {
  return [size](const Grid& grid) { return resizedCanvas(grid, size, grid.values.front()); };
}

GridChange eachValue(const std::function<float(float, size_t)>& change) {
  return [change](Grid grid) {
    for (size_t i = 0; i < grid.values.size(); ++i) grid.values[i] = change(grid.values[i], i);
    return grid;
  };
}

std::vector<std::pair<const char*, GridChange>> degenerateGrids() {
  return {
      {"1 × 1", resizedTo({1, 1, 1})},
      {"1 × N", resizedTo({1, 15, 1})},
      {"N × 1", resizedTo({15, 1, 1})},
      {"1 × 1 × N", resizedTo({1, 1, 9})},
      {"3 × 3", resizedTo({3, 3, 1})},
      {"all 0", eachValue([](float, size_t) { return 0; })},
      {"all 1", eachValue([](float, size_t) { return 1; })},
      {"all missing", eachValue([](float, size_t) { return missing; })},
      {"with gaps", eachValue([](float value, size_t i) { return i % 7 == 3 ? missing : value; })},
      {"all different", eachValue([](float, size_t i) { return std::sin(i * i); })},
      {"huge", eachValue([](float value, size_t) { return value * 1e25F; })}};
}

std::vector<std::pair<const char*, PointsChange>> degeneratePoints() {
  const auto first = [](size_t count) {
    return
        [count](PointSet& points) { points = points.where([&](size_t i) { return i < count; }); };
  };
  const auto each = [](void (*change)(Datum&, const Datum&)) {
    return [change](PointSet& points) {
      for (const Datum leader = points.data.empty() ? Datum{} : points.data[0];
           Datum & datum : points.data)
        change(datum, leader);
    };
  };
  return {{"empty", first(0)},
          {"one", first(1)},
          {"two", first(2)},
          {"constant", each([](Datum& datum, const Datum& lead) { datum.value = lead.value; })},
          {"in one place",
           each([](Datum& datum, const Datum& lead) { datum.position = lead.position; })},
          {"on a line",
           each([](Datum& datum, const Datum& lead) { datum.position.y = lead.position.y; })},
          {"far away", each([](Datum& datum, const Datum&) { datum.position.x += 1e9; })},
          {"huge", each([](Datum& datum, const Datum&) { datum.value *= 1e25; })}};
}

void addInputVariations(const std::string& key, const Input& input,
                        std::vector<Variation>& variations) {
  variations.push_back({"no " + key, {key}, [key](Job& job) { job.inputs.erase(key); }});
  if (const auto* points = std::get_if<PointsInput>(&input)) {
    for (const auto& [name, change] : degeneratePoints()) {
      PointSet copy = **points;
      change(copy);
      variations.push_back({concat(key, ' ', name), {key}, [key, copy](Job& job) {
                              job.inputs[key] = std::make_shared<const PointSet>(copy);
                            }});
    }
    return;
  }
  for (const auto& [name, change] : degenerateGrids())
    variations.push_back(
        {concat(key, ' ', name), {key}, [key, other = changed(input, change)](Job& job) {
           job.inputs[key] = other;
         }});
}

/// With other names for it and for its classes.
Input renamed(const Input& input) {
  return std::visit(
      []<class Data>(const std::shared_ptr<const Data>& data) -> Input {
        Data copy = *data;
        copy.name += " again";
        for (Category& category : copy.classes) category.name += " again";
        return std::make_shared<const Data>(std::move(copy));
      },
      input);
}

std::vector<Value> extremesOf(const Parameter& parameter) {
  if (parameter.type() == ValueType::flag) return {parameter.defaultValue != Value(true)};
  if (parameter.type() == ValueType::choice) {
    const std::vector<std::string> ids = parameter.choiceIds();
    return {ids.begin(), ids.end()};
  }
  if (parameter.type() == ValueType::text) return {word("1"), word("no such thing")};
  if (!parameter.isList()) return {parameter.min, parameter.max};
  const size_t count = std::max(parameter.leastParts, 2);
  std::vector<Value> values{Numbers(count, parameter.min), Numbers(count, parameter.max),
                            Numbers{parameter.min, parameter.max}};
  if (parameter.key() == "grid")
    values.insert(values.end(), {Numbers{1, 17}, Numbers{17, 1}, Numbers{1, 1, 7}});
  return values;
}

}  // namespace

Job smallExample(const Method& method) {
  Job job = exampleJob(method.id);
  for (auto& [key, input] : job.inputs) {
    const bool isPicture = key == "ti" || key == "candidates" || method.workspace == "Rock";
    input = changed(input, isPicture ? cropped : coarsened);
    if (const auto* points = std::get_if<PointsInput>(&input)) {
      const size_t step = (*points)->data.size() / 30 + 1;
      input = std::make_shared<const PointSet>(
          (*points)->where([&](size_t i) { return i % step == 0; }));
    }
  }
  if (method.takes(param::origin) && !job.points("data").data.empty()) {
    const auto [low, high] = bounds(job.points("data").data);
    const double cell = std::ceil(std::max(high.x - low.x, high.y - low.y) / 13);
    job = with(job, {{"origin", Numbers{low.x, low.y}}, {"cell", cell}});
  }
  if (method.output("objective") != nullptr) job.parameters["iterations"] = 4.0;
  return withKnown(job, {{"grid", Numbers{16, 14}}, {"realizations", 2.0}, {"reports", 3.0}});
}

Job withOptionalInputs(Job job) {
  const Method& method = findMethod(job.method);
  if (method.input("further") != nullptr) job.inputs["further"] = job.inputs.at("secondary");
  if (!method.takes(param::grid) || !method.simulates()) return job;
  const Geometry geometry = runJob(job).outputs.front().geometry;
  const auto add = [&](const char* key, float (*valueAt)(Int3)) {
    if (method.input(key) == nullptr) return;
    Grid map{geometry};
    Box::of(geometry.size).forEach([&](Int3 cell) { map.values.push_back(valueAt(cell)); });
    job.inputs.emplace(key, std::make_shared<const Grid>(map));
  };
  add("soft", [](Int3 cell) { return static_cast<float>(cell.y % 9) / 9; });
  add("regions", [](Int3 cell) { return cell.x < 8 ? 0.F : 1.F; });
  add("angles", [](Int3 cell) { return cell.y < 7 ? 0.F : 40.F; });
  std::vector<Datum> data(14);
  for (int i = 0; i < 14; ++i) data[i] = {geometry.centre({i * 5 % 14, i, 0}), i * i % 3 * 1.0};
  job.inputs.emplace("data", pointsOf(data));
  return job;
}

std::vector<std::pair<std::string, Input>> alteredInputs(const Job& job) {
  std::vector<std::pair<std::string, Input>> altered;
  for (const auto& [key, input] : job.inputs) {
    altered.emplace_back(key, renamed(input));
    if (const auto* points = std::get_if<PointsInput>(&input)) {
      altered.emplace_back(
          key, std::make_shared<const PointSet>((*points)->where([](size_t i) { return i != 1; })));
      PointSet swapped = **points;
      std::swap(swapped.data.front().value, swapped.data.back().value);
      altered.emplace_back(key, std::make_shared<const PointSet>(swapped));
      continue;
    }
    altered.emplace_back(key, changed(input, [](Grid grid) {
                           std::reverse(grid.values.begin(), grid.values.end());
                           return grid;
                         }));
  }
  return altered;
}

std::vector<Variation> variationsOf(const Method& method, const Job& job) {
  std::vector<Variation> variations;
  for (const Parameter& parameter : method.parameters) {
    for (const Value& value : extremesOf(parameter))
      variations.push_back({concat(parameter.key(), " = ", valueText(value)),
                            {parameter.signature.name, parameter.relevantIf.key},
                            [&parameter, value](Job& varied) {
                              varied.parameters[parameter.signature.name] = value;
                              if (const auto& [key, values] = parameter.relevantIf; !key.empty())
                                varied.parameters[key] = values.back();
                            }});
  }
  std::vector<std::string> grids;
  for (const auto& [key, input] : job.inputs) {
    addInputVariations(key, input, variations);
    if (!std::holds_alternative<PointsInput>(input)) grids.push_back(key);
  }
  for (const auto& [name, change] : degenerateGrids())
    variations.push_back({concat("every grid ", name), grids, [all = change](Job& varied) {
                            for (auto& entry : varied.inputs)
                              entry.second = changed(entry.second, all);
                          }});
  return variations;
}

}  // namespace geoloom
