#include "commands.hpp"

#include <iomanip>
#include <iostream>

#include "base/error.hpp"
#include "catalog/read_parameters.hpp"
#include "files.hpp"
#include "io/write.hpp"
#include "model/classes.hpp"
#include "project/json.hpp"
#include "stats/summary.hpp"

namespace geoloom::cli {
namespace {

void describeGrid(const Import& import, Json& json) {
  const Grid grid = import.grid();
  const auto triple = [](auto v) { return Json{v.x, v.y, v.z}; };
  json["shape"] = triple(grid.geometry.size);
  json["origin"] = triple(grid.geometry.origin);
  json["cell"] = triple(grid.geometry.cell);
  if (const auto classes = distinctValues(grid.values)) json["classes"] = classes->size();
}

void describePoints(const Import& import, Json& json) {
  json["rows"] = import.content.rows();
  json["duplicates"] = countDuplicates(import.points());
  for (int axis = 0; axis < 3; ++axis) {
    const int column = import.roles.axes[axis];
    if (column >= 0) json[std::string(1, "xyz"[axis])] = columnLabel(import.content, column);
  }
}

std::string plainText(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number())
    return std::isnan(value.get<double>()) ? "none" : rounded(value.get<double>());
  std::vector<std::string> items;
  for (const Json& item : value) items.push_back(plainText(item));
  return join(items, " | ");
}

}  // namespace

Import importFile(const Source& source, bool quiet) {
  ReadOptions options = readOptionsFrom(source.choices);
  options.allColumns = source.allColumns;
  Import import = readFile(loadFile(source.path), source.path, options);
  for (const std::string& note : import.content.notes) {
    if (!quiet) std::cerr << "note: " << source.path << ": " << note << '\n';
  }
  return import;
}

void listMethods(bool asJson) {
  Json list = Json::array();
  for (const Method& method : catalog()) {
    list.push_back(toJson(method));
    if (!asJson)
      std::cout << std::left << std::setw(21) << method.id << ' ' << method.summary << '\n';
  }
  if (asJson) std::cout << list.dump(2) << '\n';
}

void describeFile(const Source& source, bool asJson) {
  const Import import = importFile(source, asJson);
  Json json{{"kind", import.isGrid() ? "grid" : "points"}, {"format", import.content.format}};
  import.isGrid() ? describeGrid(import, json) : describePoints(import, json);
  for (int i = 0; i < import.content.columns.size(); ++i)
    json["columns"].push_back(columnLabel(import.content, i));
  const Summary summary =
      import.isGrid() ? summarize(import.variable().values) : summarize(import.points().values());
  json.update({{"column", import.variableName()},
               {"count", summary.count},
               {"mean", summary.mean},
               {"min", summary.min},
               {"max", summary.max}});
  if (asJson) {
    json["notes"] = import.content.notes;
    std::cout << dumpJson(json) << '\n';
    return;
  }
  for (const auto& [key, value] : json.items()) {
    std::cout << key << std::string(12 - key.size(), ' ') << plainText(value) << '\n';
  }
}

void convertFile(const Source& source, const std::string& destination) {
  checkWritable(destination);
  checkDestination(destination);
  const Import import = importFile(source);
  // Unless one variable was asked for, every one that the format can hold is kept.
  const bool everything = !source.choices.contains("column");
  saveFile(destination, writeFile(import, everything, destination));
}

}  // namespace geoloom::cli
