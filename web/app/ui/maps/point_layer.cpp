#include "app/ui/maps/point_layer.hpp"

#include <algorithm>
#include <cmath>

#include "app/document/points.hpp"
#include "catalog/presentation/colours.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

Geometry frameBetween(Point low, Point high) {
  constexpr int cells = 400;  // They set how far one may zoom.
  const double side = std::max({high.x - low.x, high.y - low.y, 1e-6}) * 1.1;
  return {{cells, cells, 1},
          (low + high - Point{side, side, 0}) * 0.5,
          {side / cells, side / cells, 1}};
}

bool isInFrame(const MapView& map, ImVec2 at) {
  const Rect frame = map.frame();
  return at.x >= frame.min.x - 1 && at.x <= frame.max.x + 1 && at.y >= frame.min.y - 1 &&
         at.y <= frame.max.y + 1;
}

/// Calls `mark` for the flagged rows in view, or for an even share of them if they are too many.
template <class Flags>
void markRows(const MapView& map, const MapImage& image, const Dataset& table,
              std::span<const Flags> flags, const std::function<void(ImVec2)>& mark) {
  const size_t stride = std::count(flags.begin(), flags.end(), 1) / (mostMarkers / 4) + 1;
  for (size_t row = 0, seen = 0; row < flags.size(); ++row) {
    if (flags[row] == 0 || seen++ % stride != 0) continue;
    const ImVec2 at = map.toScreen(table.position(row));
    if (isInFrame(map, at) && isInSlice(image, table.position(row))) mark(at);
  }
}

}  // namespace

Geometry frameFor(const PointSet& points) {
  if (points.data.empty()) return {};
  const auto [low, high] = bounds(points.data);
  return frameBetween(low, high);
}

MapImage mapOf(const SharedDataset& dataset, size_t variable) {
  const Variable& chosen = dataset->variables[variable];
  const std::vector<Category> classes =
      dataset->axis == AxisKind::category ? std::vector<Category>{} : paletteOf(chosen);
  if (!dataset->isTable()) {
    ColourScale scale = scaleOfValues(chosen.values.singles());
    scale.classes = classes;
    return {dataset, dataset->domain.geometry, chosen.values.singles(), scale};
  }
  if (dataset->rows() == 0) return {};
  const Summary x = summarize(dataset->positions[0].doubles());
  const Summary y = summarize(dataset->positions[1].doubles());
  const Summary values = summarize(chosen.values.doubles());
  ColourScale scale = scaleOfSpan(values.min, values.max);
  // A few measurements are no classes.
  if (!chosen.classes.empty() || 3 * classes.size() <= values.count) scale.classes = classes;
  return {nullptr, frameBetween({x.min, y.min, 0}, {x.max, y.max, 0}), {}, scale};
}

MapImage inPlan(MapImage image) {
  image.geometry.size.z = 1;
  image.slice = 0;
  return image;
}

bool isInSlice(const MapImage& image, Point position) {
  return std::floor(image.geometry.toCells(position).z + 0.5) == image.slice;
}

float markerRadius(size_t count) {
  return count <= 60 ? 5 : count <= 1000 ? 3 : 2;
}

void drawPoints(const MapView& map, const MapImage& image, const PointSet& points,
                const ColourScale& scale) {
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  const float radius = markerRadius(points.data.size());
  const float ring = radius > 3 ? 2 : 1;
  const int segments = radius > 3 ? 20 : radius > 2 ? 12 : 6;
  for (size_t i = 0; i < points.data.size(); i += points.data.size() / mostMarkers + 1) {
    const ImVec2 at = map.toScreen(points.data[i].position);
    if (!isInFrame(map, at) || !isInSlice(image, points.data[i].position)) continue;
    if (radius > 2) draw.AddCircleFilled(at, radius + ring + 1, IM_COL32(0, 0, 0, 170), segments);
    if (radius > 2 || points.data.size() <= 3000)
      draw.AddCircleFilled(at, radius + ring, IM_COL32_WHITE, segments);
    // A value that is no class of the map has no colour, and is flagged.
    const ImU32 colour = scale.pixel(points.data[i].value);
    draw.AddCircleFilled(at, radius, colour != 0 ? colour : IM_COL32(230, 40, 40, 255), segments);
  }
}

void drawInstruments(const MapView& map, const MapImage& image, const Workspace& workspace) {
  const InputSpec* spec = workspace.method().input(Role::instruments);
  if (spec == nullptr) return;
  PointSet points = workspace.job().points(spec->key);
  if (const PointSet& measured = workspace.points(Role::measurements);
      points.data.empty() && measured.data.size() < mostMarkers) {
    points.data = mergeDuplicates(measured.data);
    for (Datum& datum : points.data)
      datum.value = workspace.method().input(Role::measurements)->measuredAt;
  }
  drawPoints(map, inPlan(image), points, {spec->markers});
}

void drawRowMarks(const Ui& ui, const MapView& map, const MapImage& image, const Dataset& table) {
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  const float radius = markerRadius(table.rows());
  markRows(map, image, table, table.leftOut.doubles(), [&](ImVec2 at) {
    for (const auto& [colour, width] :
         {std::pair{IM_COL32_WHITE, 3.5F}, {IM_COL32(70, 76, 88, 255), 1.5F}}) {
      draw.AddLine(at - ImVec2(radius, radius), at + ImVec2(radius, radius), colour, width);
      draw.AddLine(at - ImVec2(radius, -radius), at + ImVec2(radius, -radius), colour, width);
    }
  });
  markRows(map, image, table, std::span(ui.session.selection.in(table)), [&](ImVec2 at) {
    draw.AddCircle(at, radius * 1.6F + 2, ui.theme.series[selectedColour], radius > 2 ? 16 : 8,
                   radius > 2 ? 2.5F : 1.5F);
  });
}

void drawSelection(const Ui& ui, const Workspace& workspace, const MapView& map,
                   const MapImage& image) {
  const InputSpec* spec = pointsOnResult(workspace);
  if (const SharedDataset table = spec != nullptr ? workspace.datasetOf(spec->key) : nullptr)
    drawRowMarks(ui, map, image, *table);
}

std::optional<size_t> pointUnderMouse(const MapView& map, const MapImage& image, size_t count,
                                      const std::function<Point(size_t)>& position) {
  std::optional<size_t> nearest;
  const bool isFinger = ImGui::GetIO().MouseSource == ImGuiMouseSource_TouchScreen;
  float least = markerRadius(count) + (isFinger ? 12 : 5);
  for (size_t i = 0; i < count; i += count / mostMarkers + 1) {
    const ImVec2 apart = map.toScreen(position(i)) - ImGui::GetMousePos();
    const float distance = std::hypot(apart.x, apart.y);
    if (distance > least || !isInSlice(image, position(i))) continue;
    least = distance;
    nearest = i;
  }
  return nearest;
}

RowFlags rowsInBox(const MapView& map, const MapImage& image, const Dataset& table, Rect box) {
  const Point low = map.toWorld({box.min.x, box.max.y});
  const Point high = map.toWorld({box.max.x, box.min.y});
  RowFlags rows(table.rows());
  for (size_t row = 0; row < rows.size(); ++row) {
    const Point at = table.position(row);
    rows[row] =
        at.x >= low.x && at.x <= high.x && at.y >= low.y && at.y <= high.y && isInSlice(image, at)
            ? 1
            : 0;
  }
  return rows;
}

}  // namespace geoloom::app
