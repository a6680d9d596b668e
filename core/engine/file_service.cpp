// The requests that read or write a file of data.

#include "base/error.hpp"
#include "catalog/read_parameters.hpp"
#include "catalog/stack.hpp"
#include "engine/service.hpp"
#include "io/figure.hpp"
#include "io/read.hpp"
#include "io/write.hpp"
#include "project/imported.hpp"
#include "project/project_file.hpp"

namespace geoloom {
namespace {

/// What the reader made of the file, for a dialog to show.
void describeReading(const Import& import, Json& json) {
  json["format"] = import.content.format;
  json["notes"] = import.content.notes;
  if (!import.content.sheets.empty()) json["sheets"] = import.content.sheets;
  json["roles"]["column"] = import.variableName();
  for (int axis = 0; axis < 3; ++axis) {
    const int column = import.roles.axes[axis];
    json["roles"][std::string(1, "xyz"[axis])] =
        column >= 0 ? columnLabel(import.content, column) : "none";
  }
  json["columns"] = Json::array();
  for (int i = 0; i < import.content.columns.size(); ++i)
    json["columns"].push_back(columnLabel(import.content, i));
}

/// As a dataset for the app, or else as one variable for a program.
Json read(const Json& request, bool asDataset) {
  ReadOptions options = readOptionsFrom(valuesFromJson(field(request, "options")));
  options.allColumns = asDataset || field(request, "allVariables") == true;
  const Import import =
      readFile(bytesFromJson(field(request, "bytes")), textField(request, "name"), options);
  const bool asGrid = import.isGrid() && options.kind != DataKind::points;
  const PointSet points = asGrid                             ? PointSet{}
                          : options.allColumns && !asDataset ? import.pointsWithAttributes()
                                                             : import.points();
  Json json;
  if (asDataset) {
    const auto [dataset, variable] = importedFrom(import, !asGrid);
    json = withRoom({{"kind", "dataset"}, {"variable", variable}});
    json["dataset"] =
        toJson(dataset, [](const Array& array) { return toJson(array, Arrays::binary); }, false);
  } else {
    json = asGrid ? toJson(import.grid()) : toJson(points);
    if (asGrid && options.allColumns) json["variables"] = toJson(stackVariables(import));
  }
  if (!asGrid) json["duplicates"] = countDuplicates(points);
  describeReading(import, json);
  return json;
}

Json write(const Json& request) {
  const Json& data = field(request, "data");
  const std::string name = textField(request, "name");
  if (field(data, "kind") == "table")
    return {{"bytes", bytesToJson(writeFile(tableFromJson(data), name))}};
  if (!field(data, "shape").is_null()) {
    const std::string variable = textField(data, "name");
    return {
        {"bytes", bytesToJson(writeFile(
                      outputFromJson(data, variable.empty() ? "value" : variable).view(), name))}};
  }
  return {{"bytes", bytesToJson(writeFile(
                        columnsOf(*std::get<PointsInput>(inputFromJson(data, {"data"}))), name))}};
}

std::optional<Snapshot> snapshotOf(const Json& request) {
  if (!request.contains("picture")) return std::nullopt;
  Snapshot snapshot{std::vector<uint32_t>(cellCount(Snapshot::pixels))};
  bytesFromJson(request.at("picture"))
      .copy(reinterpret_cast<char*>(snapshot.picture.data()), 4 * snapshot.picture.size());
  for (const Json& each : request.at("strokes")) {
    const auto n = each.get<Numbers>();
    snapshot.sketch.strokes.push_back(
        {{n.at(0), n.at(1)}, {n.at(2), n.at(3)}, n.at(4), static_cast<uint32_t>(n.at(5))});
  }
  for (const Json& each : request.at("labels"))
    snapshot.sketch.labels.push_back(
        {{each.at(0).get<double>(), each.at(1).get<double>()}, each.at(2).get<std::string>()});
  return snapshot;
}

/// A map as the app shows it, with its colours and its data.
Json figure(const Json& request) {
  const Output map = outputFromJson(request.at("map"), "");
  const auto image = request.at("image").get<std::vector<int>>();
  const ColourScale scale{map.classes,
                          request.at("low").get<double>(),
                          request.at("high").get<double>(),
                          static_cast<Ramp>(request.at("ramp").get<int>()),
                          {image.at(0), image.at(1), image.at(2)}};
  return {{"bytes", bytesToJson(writeFigure(
                        {textField(request, "title"), map.geometry, map.view().layers.front(),
                         request.at("slice").get<int>(), scale,
                         *std::get<PointsInput>(inputFromJson(request.at("data"), {"data"})),
                         snapshotOf(request)}))}};
}

}  // namespace

Json serveFiles(const Json& request) {
  return answered([&] {
    const std::string type = textField(request, "type");
    if (type == "write") return write(request);
    if (type == "figure") return figure(request);
    const bool isProject =
        type == "open" && looksLikeProject(bytesFromJson(field(request, "bytes")));
    return isProject ? openProject(request) : read(request, type == "open");
  });
}

Json serve(Engine& engine, const Json& request, const Watcher& watcher) {
  const std::string type = textField(request, "type");
  const bool isAboutFiles = type == "read" || type == "open" || type == "write" || type == "figure";
  return isAboutFiles ? serveFiles(request) : serveRuns(engine, request, watcher);
}

}  // namespace geoloom
