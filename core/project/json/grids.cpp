// The JSON form of grids, point sets, outputs and tables.

#include <algorithm>
#include <array>
#include <cstring>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "io/text/numbers.hpp"
#include "model/classes.hpp"
#include "model/colour_map.hpp"
#include "project/json.hpp"

namespace geoloom {
namespace {

/// With a float's own few digits, and not those of the double that equals it.
template <class Real>
Json numberToJson(Real value) {
  if (!std::isfinite(value)) return nullptr;
  if (value == std::floor(value) && std::abs(value) < 1e15) return static_cast<int64_t>(value);
  std::string digits;
  appendNumber(digits, value);
  const double shortened = parseNumber(digits).value_or(value);
  return static_cast<Real>(shortened) == value ? shortened : value;
}

template <class Real>
Json listToJson(std::span<const Real> values) {
  Json list = Json::array();
  for (const Real value : values) list.push_back(numberToJson(value));
  return list;
}

/// What does not fit the type, or is not finite, is missing.
template <class Real>
Real narrowed(double value) {
  return std::abs(value) <= std::numeric_limits<Real>::max() ? static_cast<Real>(value) : NAN;
}

template <class Real, class Stored>
std::vector<Real> unpack(const Json::binary_t& bytes) {
  std::vector<Real> values(bytes.size() / sizeof(Stored));
  for (size_t i = 0; i < values.size(); ++i) {
    Stored value;
    std::memcpy(&value, &bytes[i * sizeof value], sizeof value);
    values[i] = narrowed<Real>(value);
  }
  return values;
}

template <class Real>
std::vector<Real> arrayField(const Json& object, const char* key) {
  const Json& json = field(object, key);
  if (json.is_binary()) {
    switch (static_cast<ArrayType>(json.get_binary().subtype())) {
      case ArrayType::float32: return unpack<Real, float>(json.get_binary());
      case ArrayType::float64: return unpack<Real, double>(json.get_binary());
      default: return unpack<Real, uint8_t>(json.get_binary());
    }
  }
  const auto isCell = [](const Json& item) { return item.is_number() || item.is_null(); };
  if (!json.is_array() || !std::all_of(json.begin(), json.end(), isCell)) {
    refuse('"', key, "\" must be a list of numbers.");
  }
  std::vector<Real> values;
  values.reserve(json.size());
  for (const Json& item : json)
    values.push_back(narrowed<Real>(item.is_null() ? NAN : item.get<double>()));
  return values;
}

/// As pairs of a value and its count, if that is shorter.
template <class Real>
Json shortestJson(std::span<const Real> values) {
  const auto isSame = [](Real a, Real b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  Json runs = Json::array();
  for (size_t start = 0, end = 0; start < values.size() && runs.size() <= values.size() / 2;
       start = end) {
    while (end < values.size() && isSame(values[end], values[start])) ++end;
    runs.push_back(numberToJson(values[start]));
    runs.push_back(end - start);
  }
  if (runs.empty() || runs.size() > values.size() / 2) return listToJson(values);
  return {{"runs", std::move(runs)}};
}

template <class Real>
std::vector<Real> expandRuns(const Numbers& runs, size_t cells) {
  std::vector<Real> values;
  for (size_t i = 0; i < runs.size(); i += 2) {
    const double count = i + 1 < runs.size() ? runs[i + 1] : 0;
    if (!(count >= 1 && count <= static_cast<double>(cells - values.size()))) {
      refuse("\"runs\" must be pairs of a value and a count, for ", cells, " cells in all.");
    }
    values.insert(values.end(), static_cast<size_t>(count), narrowed<Real>(runs[i]));
  }
  return values;
}

/// The members that grids and outputs share. The shape is that of the .npy array.
Json frameToJson(const Geometry& geometry, size_t layers, const std::vector<Category>& classes) {
  Json json = withRoom({{"kind", "grid"}});
  json.update(toJson(geometry));
  if (layers > 0) json["shape"].insert(json["shape"].begin(), layers);
  if (!classes.empty()) json["classes"] = toJson(classes);
  return json;
}

std::vector<std::string> namesField(const Json& object, const char* key) {
  std::vector<std::string> names;
  for (const Json& item : field(object, key))
    names.push_back(item.is_string() ? item.get<std::string>() : dumpJson(item));
  return names;
}

Json axesToJson(const Layers& layers) {
  Json list = Json::array();
  for (const auto& [kind, names, classes] : layers.axes) {
    Json& axis =
        list.emplace_back(Json{{"kind", axisWords[static_cast<int>(kind)]}, {"names", names}});
    for (const std::vector<Category>& each : classes) axis["classes"].push_back(toJson(each));
  }
  return list;
}

/// "layers" has the last word, since a program may have changed it and left "axes" as it was.
Layers layersOfStack(const Json& json) {
  const std::vector<std::string> names = namesField(json, "layers");
  if (names.empty()) return {};
  Layers layers;
  double count = 1;
  for (const Json& each : field(json, "axes")) {
    Axis& axis = layers.axes.emplace_back(
        Axis{static_cast<AxisKind>(wordIndex(each, "kind", axisWords)), namesField(each, "names")});
    for (const Json& classes : field(each, "classes"))
      axis.classes.push_back(classesFromJson(classes));
    count *= static_cast<double>(axis.names.size());
  }
  if (count == static_cast<double>(names.size()) && layers.names() == names) return layers;
  const bool areClasses = field(json, "name") == "probabilities";
  return {areClasses ? AxisKind::category : AxisKind::unstated, names};
}

Output layersFromJson(const Json& json, const InputSpec& spec) {
  const auto one = [](const Json& grid) { return outputFromJson(grid, textField(grid, "name")); };
  if (!json.is_array()) {
    Output stack = one(json);
    if (stack.layers.empty()) stack.layers.add(layerNames(stack).front());
    return stack;
  }
  if (json.empty()) refuse("The list holds no grid.");
  Output stack;
  for (const Json& grid : json) stack = stackedAs(spec, std::move(stack), one(grid));
  return stack;
}

Grid gridFromJson(const Json& json) {
  Output output = outputFromJson(json, "");
  if (output.layerCount() > 1)
    refuse("It holds ", output.layerCount(), " grids, and must hold one.");
  return {output.geometry, std::move(output.values), textField(json, "name"),
          std::move(output.classes)};
}

std::vector<Attribute> attributesFromJson(const Json& list, size_t count) {
  if (!list.is_null() && !list.is_array())
    refuse(R"("attributes" must be a list of {name, values}.)");
  std::vector<Attribute> attributes;
  for (const Json& item : list) {
    const Attribute& added = attributes.emplace_back(
        Attribute{textField(item, "name"), arrayField<double>(item, "values")});
    if (added.values.size() != count)
      refuse("The attribute ", inQuotes(added.name), " has ",
             counted(added.values.size(), "number"), ", but \"values\" has ", count, ".");
  }
  return attributes;
}

PointSet pointsFromJson(const Json& json) {
  const Numbers values = arrayField<double>(json, "values");
  if (values.size() > limits::points) {
    refuse("It has ", values.size(), " points, and the limit is ", limits::points, ".");
  }
  PointSet points{std::vector<Datum>(values.size()), textField(json, "name")};
  for (int axis = 0; axis < (field(json, "z").is_null() ? 2 : 3); ++axis) {
    const char* key = std::array{"x", "y", "z"}[axis];
    const Numbers coordinates = arrayField<double>(json, key);
    if (coordinates.size() != values.size()) {
      refuse('"', key, "\" has ", counted(coordinates.size(), "number"), ", but \"values\" has ",
             values.size(), ".");
    }
    for (size_t i = 0; i < values.size(); ++i) {
      if (!(std::abs(coordinates[i]) <= 1e15)) refuse("Point ", i, " has no usable ", key, ".");
      points.data[i].position[axis] = coordinates[i];
      points.data[i].value = values[i];
    }
  }
  points.classes = classesFromJson(field(json, "classes"));
  points.attributes = attributesFromJson(field(json, "attributes"), values.size());
  if (const Json& frame = field(json, "frame"); !frame.is_null())
    points.frame = geometryFromJson(frame, false);
  const auto isKnown = [&](size_t i) { return !std::isnan(narrowed<float>(values[i])); };
  for (size_t i = 0; i < values.size(); ++i) {
    if (!isKnown(i)) return points.where(isKnown);
  }
  return points;
}

}  // namespace

Json toJson(const std::vector<Category>& classes) {
  Json list = Json::array();
  for (const Category& category : classes) {
    list.push_back({{"value", numberToJson(category.value)},
                    {"name", category.name},
                    {"colour", hexColour(category.colour)}});
    if (!category.id.empty()) list.back()["id"] = category.id;
  }
  return list;
}

std::vector<Category> classesFromJson(const Json& list) {
  if (list.size() > limits::classes) {
    refuse("\"classes\" has ", list.size(), " entries, and the limit is ", limits::classes, ".");
  }
  std::vector<Category> classes;
  for (const Json& item : list) {
    const Json& number = field(item, "value");
    const float value = number.is_number() ? narrowed<float>(number.get<double>()) : missing;
    if (std::isnan(value) || classIndex(classes, value) >= 0) {
      refuse(R"(Each of "classes" needs a "value" of its own.)");
    }
    const std::string colour = lowercase(textField(item, "colour"));
    const bool isHex = colour.size() == 7 && colour[0] == '#' &&
                       colour.find_first_not_of("0123456789abcdef", 1) == std::string::npos;
    if (!isHex && !colour.empty())
      refuse("The colour ", inQuotes(colour), " must be written as #rrggbb.");
    classes.push_back({value, textField(item, "name"),
                       isHex ? static_cast<uint32_t>(std::stoul(colour.substr(1), nullptr, 16))
                             : defaultClassColour(classes.size()),
                       textField(item, "id")});
  }
  return classes;
}

Geometry geometryFromJson(const Json& json, bool layered) {
  Numbers shape = arrayField<double>(json, "shape");
  if (layered && !shape.empty()) shape.erase(shape.begin());
  if (shape.size() < 2 || shape.size() > 3) refuse("\"shape\" must be [ny, nx] or [nz, ny, nx].");
  Geometry geometry{
      checkedSize(shape.back(), shape[shape.size() - 2], shape.size() == 3 ? shape[0] : 1)};
  for (const auto& [key, triple] :
       {std::pair{"origin", &geometry.origin}, std::pair{"cell", &geometry.cell}}) {
    if (field(json, key).is_null()) continue;
    const Numbers list = arrayField<double>(json, key);
    if (list.size() < 2 || list.size() > 3) refuse('"', key, "\" must be [x, y] or [x, y, z].");
    for (int axis = 0; axis < list.size(); ++axis) (*triple)[axis] = list[axis];
  }
  checkGeometry(geometry);
  return geometry;
}

Json toJson(const Geometry& geometry) {
  Json shape{geometry.size.y, geometry.size.x};
  if (geometry.isVolume()) shape.insert(shape.begin(), geometry.size.z);
  const auto triple = [](Point p) { return listToJson<double>(Numbers{p.x, p.y, p.z}); };
  return {{"shape", shape}, {"origin", triple(geometry.origin)}, {"cell", triple(geometry.cell)}};
}

Json toJson(const Array& array, Arrays arrays) {
  if (arrays == Arrays::text)
    return array.isSingle() ? shortestJson(array.singles()) : shortestJson(array.doubles());
  return array.isSingle() ? arrayToBinary(array.singles()) : arrayToBinary(array.doubles());
}

Array arrayFromJson(const Json& object, const char* key, size_t most, bool isSingle) {
  if (!field(object, key).is_object())
    return isSingle ? Array(arrayField<float>(object, key))
                    : Array(arrayField<double>(object, key));
  const Numbers runs = arrayField<double>(object[key], "runs");
  return isSingle ? Array(expandRuns<float>(runs, most)) : Array(expandRuns<double>(runs, most));
}

Json toJson(const Grid& grid) {
  Json json = frameToJson(grid.geometry, 0, grid.classes);
  json["name"] = grid.name;
  json["values"] = arrayToBinary(grid.values);
  return json;
}

Json toJson(const PointSet& points) {
  Json json = withRoom({{"kind", "points"}, {"name", points.name}});
  Numbers coordinates(points.data.size());
  for (int axis = 0; axis < 3; ++axis) {
    for (size_t i = 0; i < coordinates.size(); ++i) coordinates[i] = points.data[i].position[axis];
    json[std::string(1, "xyz"[axis])] = arrayToBinary(coordinates);
  }
  json["values"] = arrayToBinary(points.values());
  if (!points.classes.empty()) json["classes"] = toJson(points.classes);
  for (const auto& [name, values] : points.attributes)
    json["attributes"].push_back({{"name", name}, {"values", arrayToBinary(values)}});
  if (points.frame) json["frame"] = frameToJson(*points.frame, 0, {});
  return json;
}

Json toJson(const Output& output) {
  Json json = frameToJson(output.geometry, output.layers.size(), output.classes);
  json["name"] = output.name;
  if (!output.layers.empty()) {
    json["layers"] = output.layers.names();
    json["axes"] = axesToJson(output.layers);
  }
  json["values"] = arrayToBinary(output.values);
  return json;
}

Json toJson(const Input& input) {
  return std::visit([](const auto& data) { return toJson(*data); }, input);
}

Json toJson(const Table& table) {
  Json json = withRoom({{"kind", "table"},
                        {"name", table.name},
                        {"shape", {table.rows(), table.columns.size()}},
                        {"columns", table.columns}});
  json["values"] = arrayToBinary(table.values);
  if (!table.rowNames.empty()) json["rows"] = table.rowNames;
  if (!table.classes.empty()) json["classes"] = toJson(table.classes);
  return json;
}

Table tableFromJson(const Json& json) {
  Table table(textField(json, "name"), namesField(json, "columns"));
  table.values = arrayField<double>(json, "values");
  if (table.columns.empty() || table.values.size() % table.columns.size() != 0)
    refuse("A table of ", counted(table.columns.size(), "column"), " cannot hold ",
           counted(table.values.size(), "value"), ".");
  table.rowNames = namesField(json, "rows");
  if (!table.rowNames.empty() && table.rowNames.size() != table.rows())
    refuse("A table of ", counted(table.rows(), "row"), " cannot have ", table.rowNames.size(),
           " names of rows.");
  table.classes = classesFromJson(field(json, "classes"));
  return table;
}

Output outputFromJson(const Json& json, std::string name) {
  const Layers layers = layersOfStack(json);
  Output output{std::move(name), geometryFromJson(json, !layers.empty()), layers};
  const size_t cells = output.geometry.cells();
  output.values = field(json, "runs").is_null()
                      ? arrayField<float>(json, "values")
                      : expandRuns<float>(arrayField<double>(json, "runs"), cells);
  if (output.values.size() % cells != 0 || output.values.size() / cells != output.layerCount()) {
    refuse("\"shape\" is ", dumpJson(field(json, "shape")), ", but there are ",
           counted(output.values.size(), "value"), ".");
  }
  output.classes = classesFromJson(field(json, "classes"));
  return output;
}

Input inputFromJson(const Json& json, const InputSpec& spec) {
  try {
    if (spec.kind() == InputKind::layers && field(json, "x").is_null())
      return std::make_shared<const Output>(layersFromJson(json, spec));
    if (!field(json, "shape").is_null()) return std::make_shared<const Grid>(gridFromJson(json));
    if (!field(json, "x").is_null()) return std::make_shared<const PointSet>(pointsFromJson(json));
    refuse("It must be a grid {shape, values} or points {x, y, values}.");
  } catch (const InputError& error) {
    refuse("The input ", inQuotes(spec.key), " cannot be used. ", error.what());
  }
}

}  // namespace geoloom
