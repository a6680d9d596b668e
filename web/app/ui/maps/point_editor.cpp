#include "app/ui/maps/point_editor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "methods/invert/instruments.hpp"

namespace geoloom::app {
namespace {

/// More markers than this would be a blur, and slow to draw.
constexpr size_t mostMarkers = 10'000;

bool isInSlice(const MapImage& image, const Datum& datum) {
  return std::floor(image.geometry.toCells(datum.position).z + 0.5) == image.slice;
}

float markerRadius(const PointSet& points) {
  return points.data.size() <= 60 ? 5 : points.data.size() <= 1000 ? 3 : 2;
}

std::optional<size_t> pointUnderMouse(const MapView& map, const MapImage& image,
                                      const PointSet& points) {
  std::optional<size_t> nearest;
  const bool isFinger = ImGui::GetIO().MouseSource == ImGuiMouseSource_TouchScreen;
  float least = markerRadius(points) + (isFinger ? 12 : 5);
  for (size_t i = 0; i < points.data.size(); i += points.data.size() / mostMarkers + 1) {
    const ImVec2 apart = map.toScreen(points.data[i].position) - ImGui::GetMousePos();
    const float distance = std::hypot(apart.x, apart.y);
    if (distance > least || !isInSlice(image, points.data[i])) continue;
    least = distance;
    nearest = i;
  }
  return nearest;
}

/// A point on a cell's centre shows exactly in that cell.
Point nearestCentre(const MapImage& image, Point position) {
  const Geometry& geometry = image.geometry;
  const Point inCells = geometry.toCells(position);
  const auto whole = [](double cells, int count) {
    return static_cast<int>(std::clamp(std::floor(cells + 0.5), 0.0, count - 1.0));
  };
  return geometry.centre(
      {whole(inCells.x, geometry.size.x), whole(inCells.y, geometry.size.y), image.slice});
}

std::string invitation(size_t count, bool takesFiles, float room) {
  const std::string full =
      count == 0 ? concat("Click the map to add a data point",
                          takesFiles ? ", or drop a file of them." : ".")
                 : counted(count, "data point") + ". Click to add one, or drag one to move it.";
  return textWidth(full) <= room ? full : counted(count, "point") + ". Click to add one.";
}

}  // namespace

Geometry frameFor(const PointSet& points) {
  constexpr int cells = 400;  // They set how far one may zoom.
  if (points.data.empty()) return {};
  const auto [low, high] = bounds(points.data);
  const double side = std::max({high.x - low.x, high.y - low.y, 1e-6}) * 1.1;
  return {{cells, cells, 1},
          (low + high - Point{side, side, 0}) * 0.5,
          {side / cells, side / cells, 1}};
}

void drawPoints(const Ui& ui, const MapView& map, const MapImage& image, const PointSet& points,
                const ColourScale& scale, std::optional<size_t> selected) {
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  const float radius = markerRadius(points);
  const float ring = radius > 3 ? 2 : 1;
  const int segments = radius > 3 ? 20 : radius > 2 ? 12 : 6;
  const Rect frame = map.frame();
  const auto marker = [&](size_t i) {
    const ImVec2 at = map.toScreen(points.data[i].position);
    const bool inView = at.x >= frame.min.x - 1 && at.x <= frame.max.x + 1 &&
                        at.y >= frame.min.y - 1 && at.y <= frame.max.y + 1;
    if (!inView || !isInSlice(image, points.data[i])) return;
    if (i == selected) draw.AddCircleFilled(at, radius + ring + 4, ui.theme.accent);
    if (radius > 2) draw.AddCircleFilled(at, radius + ring + 1, IM_COL32(0, 0, 0, 170), segments);
    if (radius > 2 || points.data.size() <= 3000)
      draw.AddCircleFilled(at, radius + ring, IM_COL32_WHITE, segments);
    // A value that is no class of the map has no colour, and is flagged.
    const ImU32 colour = scale.pixel(points.data[i].value);
    draw.AddCircleFilled(at, radius, colour != 0 ? colour : IM_COL32(230, 40, 40, 255), segments);
  };
  for (size_t i = 0; i < points.data.size(); i += points.data.size() / mostMarkers + 1) marker(i);
  if (selected) marker(*selected);
}

MapImage inPlan(MapImage image) {
  image.geometry.size.z = 1;
  image.slice = 0;
  return image;
}

void drawInstruments(const Ui& ui, const MapView& map, const MapImage& image,
                     const Workspace& workspace) {
  const InputSpec* spec = instrumentsOf(workspace.method());
  if (spec == nullptr) return;
  PointSet points = workspace.project.job.points(spec->key);
  if (points.data.empty() && workspace.measurements().data.size() < mostMarkers) {
    points.data = mergeDuplicates(workspace.measurements().data);
    for (Datum& datum : points.data) datum.value = spec->key == "stations" ? 1 : 0;
  }
  drawPoints(ui, map, inPlan(image), points, {spec->markers});
}

void PointEditor::change(Workspace& workspace, std::optional<Datum> datum) {
  if (!selected_) return;
  PointSet points = workspace.data();
  if (!datum) {
    points = points.where([&](size_t i) { return i != selected_; });
    selected_.reset();
  } else if (*selected_ == points.data.size()) {
    points.data.push_back(*datum);
    for (Attribute& attribute : points.attributes) attribute.values.push_back(NAN);
  } else if (std::exchange(points.data[*selected_], *datum) == *datum) {
    return;
  }
  workspace.editData(std::move(points));
  edited_ = &workspace.data();
}

void PointEditor::handle(Ui& ui, Workspace& workspace, const MapView& map, const MapImage& image,
                         const MapView::Pointer& pointer, double fresh) {
  // After an undo or an import, the number may mean another point.
  if (edited_ != &workspace.data() || selected_ >= workspace.data().data.size() ||
      shortcut(ImGuiKey_Escape))
    selected_.reset();
  const std::optional<size_t> under =
      pointer.hovering ? pointUnderMouse(map, image, workspace.data()) : std::nullopt;
  if (pointer.hovering && !under) ui.hover.drag = Drag::none;
  if (under) {
    const Datum& datum = workspace.data().data[*under];
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    ui.readout = concat("Point at x ", datum.position.x, ", y ", datum.position.y, ": ",
                        valueLabel({workspace.pointClasses()}, datum.value));
  }
  // A click that leaves a field only ends the typing, which belongs to the point selected so far.
  if (pointer.pressed) ignoring_ = !ui.drafts.empty();
  if (pointer.pressed && !ignoring_) {
    edited_ = &workspace.data();
    selected_ = under.value_or(workspace.data().data.size());
    if (!under) change(workspace, Datum{nearestCentre(image, pointer.position), fresh});
  }
  dragging_ = pointer.held && !ignoring_ && (dragging_ || ImGui::IsMouseDragging(0, 3));
  if (selected_ && dragging_) {
    Datum datum = workspace.data().data[*selected_];
    const Point centre = nearestCentre(image, pointer.position);
    datum.position = {centre.x, centre.y, datum.position.z};
    change(workspace, datum);
  }
  if (shortcut(ImGuiKey_Delete) || shortcut(ImGuiKey_Backspace)) change(workspace, std::nullopt);
}

void PointEditor::drawFields(Ui& ui, Workspace& workspace, const ColourScale& scale) {
  const size_t count = workspace.data().data.size();
  const float room = ImGui::GetContentRegionAvail().x - metrics::control - 4;
  if (!selected_) {
    label(workspace.pointsKey() == "data"
              ? invitation(count, !ui.session.scope, room)
              : concat("Click to add a ", lowercase(workspace.pointClasses().front().name),
                       ", or pick one to change."),
          ui.theme.dim, nullptr, room);
    ImGui::SameLine(0, 4);
    if (button(ui, "clear data", {icon::trash, "", "Remove all the data", Look::plain, count > 0}))
      workspace.editData({.name = workspace.data().name});
    return;
  }
  Datum datum = workspace.data().data[*selected_];
  const int axes = workspace.geometry().isVolume() && workspace.pointsKey() == "data" ? 3 : 2;
  const float width =
      std::clamp(std::floor(room * 0.5F / static_cast<float>(axes)) - 20, 40.F, 84.F);
  for (int axis = 0; axis < axes; ++axis) {
    label(std::string(1, "xyz"[axis]), ui.theme.dim);
    ImGui::SameLine(0, 4);
    if (const auto typed =
            numberField(ui, concat("point ", "xyz"[axis]), datum.position[axis], width))
      datum.position[axis] = std::clamp(*typed, -1e15, 1e15);
    ImGui::SameLine();
  }
  const float rest = std::max(60.F, ImGui::GetContentRegionAvail().x - metrics::control - 4);
  const std::vector<Category>& classes = workspace.pointClasses();
  if (!classes.empty()) {
    std::vector<std::string> names(classes.size());
    std::transform(classes.begin(), classes.end(), names.begin(),
                   [](const Category& c) { return c.name; });
    if (const auto chosen =
            dropDown(ui, "point class", valueLabel({classes}, datum.value), names, rest))
      datum.value = classes[*chosen].value;
  } else {
    if (rest > 120) {
      slider(ui, "point value", datum.value, {scale.low, scale.high, 0, rest - 68});
      ImGui::SameLine(0, 4);
    }
    if (const auto typed =
            numberField(ui, "point value field", datum.value, rest > 120 ? 64 : rest))
      datum.value = std::clamp(*typed, -1e30, 1e30);
    tooltip("The point's value");
  }
  ImGui::SameLine(0, 4);
  const bool remove =
      button(ui, "delete point", {icon::trash, "", "Delete this point (Del)", Look::plain});
  const Geometry geometry = workspace.geometry();
  if (!geometry.locate(datum.position) &&
      geometry.locate(workspace.data().data[*selected_].position)) {
    return ui.session.notify("That position is outside the grid, so the point stays where it was.",
                             true);
  }
  if (remove || datum != workspace.data().data[*selected_])
    change(workspace, remove ? std::nullopt : std::optional(datum));
}

}  // namespace geoloom::app
