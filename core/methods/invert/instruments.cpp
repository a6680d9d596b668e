#include "methods/invert/instruments.hpp"

#include "io/text/lines.hpp"
#include "model/classes.hpp"

namespace geoloom {

InputSpec stationsInput() {
  return {.key = "stations",
          .label = "Stations",
          .help =
              "Sources (1) and receivers (0), for the times through the truth. Without them, "
              "two boreholes line its sides.",
          .role = Role::instruments,
          .markers = {{0, "Receiver", 0x56B4E9}, {1, "Source", 0xE8402A}},
          .layOut = crosshole};
}

InputSpec wellsInput() {
  return {.key = "wells",
          .label = "Wells",
          .help = "Injectors (1) and producers (0). Each is open from top to bottom.",
          .role = Role::instruments,
          .markers = {{0, "Producer", 0xE8402A}, {1, "Injector", 0x56B4E9}},
          .layOut = nineSpot};
}

PointSet crosshole(const Geometry& section) {
  const Point corner = section.origin - section.cell * 0.5;
  const Point extent = section.lag(section.size);
  PointSet stations{.name = "kind"};
  for (const auto& [kind, count] : {std::pair{0.0, 48}, {1.0, 12}}) {
    Box::of({count, 2, 1}).forEach([&, value = kind, across = count](Int3 i) {
      stations.data.push_back(
          {{corner.x + i.y * extent.x, corner.y + (i.x + 0.5) * extent.y / across, 0}, value});
    });
  }
  return stations;
}

PointSet nineSpot(const Geometry& grid) {
  PointSet wells{.name = "kind"};
  Box::of({3, 3, 1}).forEach([&](Int3 spot) {
    const auto along = [&](int axis) { return grid.size[axis] * (1 + 7 * spot[axis]) / 16; };
    wells.data.push_back({grid.centre({along(0), along(1), 0}), spot == Int3{1, 1, 0} ? 1.0 : 0.0});
  });
  return wells;
}

std::vector<Attribute> measurementsOf(const PointSet& table) {
  std::vector<Attribute> columns{{table.name, table.values()}};
  columns.insert(columns.end(), table.attributes.begin(), table.attributes.end());
  return columns;
}

std::vector<double> takeColumn(std::vector<Attribute>& columns,
                               std::initializer_list<std::string_view> words) {
  for (auto column = columns.begin(); column != columns.end(); ++column) {
    const std::vector<std::string> own = wordsOf(column->name);
    if (std::find_first_of(own.begin(), own.end(), words.begin(), words.end()) == own.end())
      continue;
    std::vector<double> values = std::move(column->values);
    columns.erase(column);
    return values;
  }
  return {};
}

}  // namespace geoloom
