#include "app/ui/charts/model_handles.hpp"

#include <numbers>

#include <imgui_internal.h>

#include "app/document/model_edit.hpp"
#include "app/document/settings.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "catalog/covariance_parameters.hpp"

namespace geoloom::app {
namespace {

constexpr float handleRadius = 6;

struct Grip {
  bool held = false;
  bool moved = false;  ///< A click alone leaves the model as it is.
};

Grip handle(Ui& ui, const std::string& name, ImVec2 at, ImU32 colour, const std::string& tip) {
  constexpr float reach = 11;
  ImGui::SetCursorScreenPos(at - ImVec2(reach, reach));
  ImGui::PushItemFlag(ImGuiItemFlags_NoNav, true);
  ImGui::InvisibleButton(name.c_str(), {2 * reach, 2 * reach});
  ImGui::PopItemFlag();
  ui.mark(name);
  const Grip grip{ImGui::IsItemActive(), ImGui::IsItemActive() && ImGui::IsMouseDragging(0, 2)};
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  if (grip.held || ImGui::IsItemHovered()) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    draw.AddCircleFilled(at, reach, withAlpha(colour, 0.3F));
    ui.readout = tip;
    ui.hover.drag = Drag::any;
  }
  draw.AddCircleFilled(at, handleRadius + 1, colour);
  draw.AddCircleFilled(at, handleRadius - 1.5F, ui.theme.card);
  return grip;
}

/// The point on the way from `from` to `to` that goes furthest while it stays in the box.
ImVec2 shortenedInto(Rect box, ImVec2 from, ImVec2 to) {
  float share = 1;
  for (int axis = 0; axis < 2; ++axis) {
    const float limit = std::clamp(to[axis], box.min[axis], box.max[axis]);
    if (limit != to[axis]) share = std::min(share, (limit - from[axis]) / (to[axis] - from[axis]));
  }
  return ImLerp(from, to, std::max(share, 0.F));
}

}  // namespace

bool drawVariogramHandles(Ui& ui, Workspace& workspace, const Chart& chart,
                          const PlotFrame& frame) {
  const std::optional<ModelShape> shape = modelShape(workspace);
  if (!shape || chart.modelAxes.empty() || !ui.session.offers(param::range.name)) return false;
  const auto inside = [&](double x, double y) {
    return frame.at(std::min(x, frame.right), std::min(y, frame.top));
  };
  const auto [x, y] = frame.valueAt(ImGui::GetMousePos());
  // A demo with one slider for the range has no way back from two.
  const bool staysIsotropic =
      ui.session.scope && workspace.valueOf(param::range).value_or(Numbers{}).size() == 1;
  bool held = false;
  if (!chart.fixedSill && ui.session.offers(param::nugget.name)) {
    const Grip grip = handle(ui, "nugget handle", inside(0, shape->nugget), ui.theme.text,
                             concat("Nugget ", rounded(shape->nugget, 3), ": drag it up or down"));
    if (grip.moved) dragNugget(workspace, *shape, y);
    held = grip.held;
  }
  for (const auto& [axis, colour] : chart.modelAxes) {
    const Grip grip = handle(ui, concat("range handle ", axis),
                             inside(shape->range[axis], chart.fixedSill.value_or(shape->sill)),
                             ui.theme.series[colour],
                             concat("Range ", rounded(shape->range[axis], 3), ", sill ",
                                    rounded(shape->sill, 3), ": drag to change them"));
    held = held || grip.held;
    if (!grip.moved) continue;
    dragRange(workspace, *shape, staysIsotropic ? -1 : axis, std::max(x, frame.right / 200));
    // A sideways drag is never quite level.
    if (std::abs(ImGui::GetMouseDragDelta(0, 0).y) > handleRadius) ui.dragsUpright = true;
    if (ui.dragsUpright && !chart.fixedSill && ui.session.offers(param::partialSill.name))
      dragSill(workspace, *shape, std::max(y, frame.top / 100));
  }
  if (!ImGui::IsMouseDown(0)) ui.dragsUpright = false;
  return held;
}

void drawEllipse(Ui& ui, Workspace& workspace, const MapView& map, const std::string& name) {
  const std::optional<ModelShape> shape = modelShape(workspace);
  if (!shape) return;
  const std::array<Point, 2> axes{bearing(shape->azimuth) * shape->range.x,
                                  bearing(shape->azimuth + 90) * shape->range.y};
  std::array<ImVec2, 96> outline;
  for (size_t i = 0; i < outline.size(); ++i) {
    const double angle = 2 * std::numbers::pi * i / outline.size();
    outline[i] = map.toScreen(axes[0] * std::cos(angle) + axes[1] * std::sin(angle));
  }
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.PushClipRect(map.frame().min, map.frame().max, true);
  draw.AddPolyline(outline.data(), outline.size(), IM_COL32(0, 0, 0, 130), ImDrawFlags_Closed, 4);
  draw.AddPolyline(outline.data(), outline.size(), IM_COL32_WHITE, ImDrawFlags_Closed, 2);
  draw.PopClipRect();

  if (!ui.session.offers(param::range.name) || !ui.session.offers(param::azimuth.name)) return;
  const Point pointer = map.toWorld(ImGui::GetMousePos());
  for (int axis = 0; axis < 2; ++axis) {
    const ImVec2 end = shortenedInto(map.frame(), map.toScreen({}), map.toScreen(axes[axis]));
    const std::string tip = concat("Range ", rounded(shape->range[axis], 3), " at ",
                                   std::round(std::fmod(shape->azimuth + 90 * axis + 720, 180)),
                                   "°: drag to stretch or turn the ellipse");
    if (!handle(ui, concat(name, " ellipse ", axis), end, ui.theme.series[directionColour(axis)],
                tip)
             .moved)
      continue;
    dragRange(workspace, *shape, axis, std::max<double>(length(pointer), 2 / map.pixelsPerUnit()));
    setParameter(
        workspace, param::azimuth.name,
        std::fmod(std::round(std::atan2(pointer.x, pointer.y) / degree) - 90 * axis + 720, 180));
  }
}

}  // namespace geoloom::app
