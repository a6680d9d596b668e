// The public types, translated to and from the messages that the engine serves.

#include "geoloom/geoloom.hpp"

#include <algorithm>

#include "engine/service.hpp"

namespace geoloom::api {
namespace {

constexpr int mostThreads = 1024;

struct Encode {
  Json operator()(const Grid& grid) const {
    Json shape{grid.size[2], grid.size[1], grid.size[0]};
    if (!grid.layers.empty()) shape.insert(shape.begin(), grid.layers.size());
    return {{"shape", shape},
            {"origin", grid.origin},
            {"cell", grid.cell},
            {"layers", grid.layers},
            {"values", arrayToBinary(grid.values)}};
  }
  Json operator()(const Points& points) const {
    Json attributes = Json::array();
    for (const auto& [name, values] : points.attributes)
      attributes.push_back({{"name", name}, {"values", arrayToBinary(values)}});
    return {{"attributes", attributes},
            {"x", arrayToBinary(points.x)},
            {"y", arrayToBinary(points.y)},
            {"z", points.z.empty() ? Json() : arrayToBinary(points.z)},
            {"values", arrayToBinary(points.values)}};
  }
  Json operator()(const auto& setting) const { return setting; }
};

Json encode(const Arguments& arguments) {
  Json json = withRoom(Json::object());
  for (const auto& [key, value] : arguments) json[key] = std::visit(Encode{}, value);
  return json;
}

Grid gridOf(Output output) {
  const auto [size, origin, cell] = output.geometry;
  return {{size.x, size.y, size.z},
          std::move(output.values),
          {origin.x, origin.y, origin.z},
          {cell.x, cell.y, cell.z},
          output.layers.names()};
}

Points pointsOf(const PointSet& set) {
  Points points{.values = set.values()};
  for (const auto& [name, values] : set.attributes) points.attributes[name] = values;
  for (const Datum& datum : set.data) {
    points.x.push_back(datum.position.x);
    points.y.push_back(datum.position.y);
    points.z.push_back(datum.position.z);
  }
  return points;
}

Result resultOf(geoloom::Result inner) {
  Result result{.statistics = std::move(inner.statistics), .warnings = std::move(inner.warnings)};
  for (Output& output : inner.outputs) {
    Grid& grid = result.grids[output.name];
    grid = gridOf(std::move(output));
  }
  for (geoloom::Table& table : inner.tables)
    result.tables[table.name] = {std::move(table.columns), std::move(table.values),
                                 std::move(table.rowNames)};
  for (const auto& [key, value] : inner.settings)
    result.settings[key] = std::visit([](const auto& setting) { return Value(setting); }, value);
  return result;
}

Json ask(geoloom::Engine& engine, const Json& request, const Engine::Progress& progress = {}) {
  Json answer = serve(engine, request, {progress});
  const Json& error = field(answer, "error");
  if (error.is_null()) return answer;
  const std::string message = textField(error, "message");
  if (field(error, "kind") == "input") throw InputError(message);
  if (field(error, "kind") == "cancelled") throw Cancelled(message);
  throw std::runtime_error(message);
}

}  // namespace

struct Engine::State {
  explicit State(int threads) : engine(threads) {}

  geoloom::Engine engine;
};

Engine::Engine(int threads) {
  if (threads < 1 || threads > mostThreads)
    throw InputError(
        concat("\"threads\" is ", threads, ", but must be from 1 to ", mostThreads, "."));
  state_ = std::make_unique<State>(threads);
}

Engine::~Engine() = default;

Result Engine::run(const std::string& method, const Arguments& arguments,
                   const Progress& progress) {
  return resultOf(resultFromJson(
      ask(state_->engine, {{"type", "run"}, {"method", method}, {"arguments", encode(arguments)}},
          progress)));
}

Value Engine::read(std::string_view bytes, const std::string& name, const Arguments& options) {
  Json choices = encode(options);
  const bool allColumns = field(choices, "allColumns") == true;
  choices.erase("allColumns");
  const Json answer = ask(state_->engine, {{"type", "read"},
                                           {"allVariables", allColumns},
                                           {"name", name},
                                           {"options", choices},
                                           {"bytes", bytesToJson(bytes)}});
  if (field(answer, "kind") == "grid") return gridOf(outputFromJson(answer, ""));
  return pointsOf(*std::get<PointsInput>(inputFromJson(answer, {"file"})));
}

std::string Engine::write(const Value& data, const std::string& name) {
  const Json answer = ask(
      state_->engine, {{"type", "write"}, {"name", name}, {"data", std::visit(Encode{}, data)}});
  return std::string(bytesFromJson(answer.at("bytes")));
}

}  // namespace geoloom::api
