// The JSON form of a dataset.

#include <algorithm>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "project/json.hpp"

namespace geoloom {
namespace {

constexpr std::array originWords{"unknown", "example", "gallery", "painted", "file", "result"};

Json originToJson(const Origin& origin, bool withHandle) {
  Json json{{"kind", originWords[static_cast<int>(origin.kind)]}};
  if (!origin.name.empty()) json["name"] = origin.name;
  if (!origin.choices.empty()) json["choices"] = toJson(origin.choices);
  if (withHandle && !origin.handle.empty()) json["handle"] = origin.handle;
  if (origin.edited) json["edited"] = true;
  return json;
}

Origin originFromJson(const Json& json) {
  return {static_cast<Origin::Kind>(wordIndex(json, "kind", originWords)), textField(json, "name"),
          valuesFromJson(field(json, "choices")), textField(json, "handle"),
          field(json, "edited") == true};
}

/// Reads the arrays of one dataset, which are all equally long.
struct ArrayReader {
  Array operator()(const Json& object, const char* key, bool required = true) const {
    if (!required && field(object, key).is_null()) return {};
    // A few bytes of runs can claim any amount of memory.
    if (field(object, key).is_object() && (expanded += length) > 4 * limits::cells)
      refuse("The project holds more than ", 4 * limits::cells, " values, which is the limit.");
    Array array = arrayFromJson(object, key, length, isSingle);
    if (array.size() != length)
      refuse('"', key, "\" has ", counted(array.size(), "number"), ", but must have ", length, ".");
    return array;
  }

  size_t length;
  bool isSingle;
  size_t& expanded;
};

void readRows(const Json& json, const ArrayReader& read, Dataset& table) {
  for (int axis = 0; axis < 3; ++axis) {
    const char* key = std::array{"x", "y", "z"}[axis];
    table.positions[axis] =
        axis < 2 || json.contains(key) ? read(json, key) : Array(Numbers(read.length));
    for (size_t row = 0; row < read.length; ++row) {
      if (!(std::abs(table.positions[axis][row]) <= 1e15))
        refuse("Point ", row, " has no usable ", key, ".");
    }
  }
  table.rowIds = read(json, "rowIds", false);
  for (size_t row = 0; row < table.rowIds.size(); ++row) {
    if (!(table.rowIds[row] > (row > 0 ? table.rowIds[row - 1] : 0)))
      refuse(R"("rowIds" must be positive, and rise.)");
  }
  table.leftOut = read(json, "leftOut", false);
  if (json.contains("frame")) table.frame = geometryFromJson(json["frame"]);
}

}  // namespace

Json toJson(const Dataset& dataset, const ArrayWriter& write, bool withHandle) {
  Json json = withRoom({{"id", dataset.id},
                        {"name", dataset.name},
                        {"kind", dataset.isTable() ? "table" : "raster"},
                        {"origin", originToJson(dataset.origin, withHandle)}});
  if (dataset.isTable()) {
    json["rows"] = dataset.rows();
    for (int axis = 0; axis < 3; ++axis)
      json[std::string(1, "xyz"[axis])] = write(dataset.positions[axis]);
    if (!dataset.rowIds.empty()) json["rowIds"] = write(dataset.rowIds);
    if (!dataset.leftOut.empty()) json["leftOut"] = write(dataset.leftOut);
    if (dataset.frame) json["frame"] = toJson(*dataset.frame);
  } else {
    Json& domain = json["domain"] = toJson(dataset.domain.geometry);
    if (!dataset.domain.crs.empty()) domain["crs"] = dataset.domain.crs;
    if (!dataset.domain.mask.empty()) domain["mask"] = write(dataset.domain.mask);
    if (dataset.axis != AxisKind::unstated)
      json["axis"] = axisWords[static_cast<int>(dataset.axis)];
  }
  for (const Variable& variable : dataset.variables) {
    Json& each = json["variables"].emplace_back(withRoom({{"name", variable.name}}));
    if (!variable.unit.empty()) each["unit"] = variable.unit;
    if (!variable.note.empty()) each["note"] = variable.note;
    if (!variable.classes.empty()) each["classes"] = toJson(variable.classes);
    each["values"] = write(variable.values);
  }
  return json;
}

Dataset datasetFromJson(const Json& json, size_t& expanded) {
  Dataset dataset{.id = wholeField(json, "id", mostId),
                  .name = textField(json, "name"),
                  .origin = originFromJson(field(json, "origin"))};
  const std::string kind = textField(json, "kind");
  if (kind != "table" && kind != "raster") refuse(R"("kind" must be "table" or "raster".)");
  ArrayReader read{0, kind == "raster", expanded};
  if (read.isSingle) {
    const Json& domain = field(json, "domain");
    const Geometry geometry = geometryFromJson(domain);
    read.length = geometry.cells();
    dataset.kind = Dataset::Kind::raster;
    dataset.domain = {geometry, read(domain, "mask", false), textField(domain, "crs")};
    dataset.axis = static_cast<AxisKind>(wordIndex(json, "axis", axisWords));
  } else {
    read.length = wholeField(json, "rows", limits::points);
    readRows(json, read, dataset);
  }
  for (const Json& each : listField(json, "variables", limits::columns))
    dataset.variables.push_back({textField(each, "name"), read(each, "values"),
                                 classesFromJson(field(each, "classes")), textField(each, "unit"),
                                 textField(each, "note")});
  if (dataset.variables.empty()) refuse("It has no variable.");
  return dataset;
}

}  // namespace geoloom
