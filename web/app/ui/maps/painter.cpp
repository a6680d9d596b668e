#include "app/ui/maps/painter.hpp"

#include <algorithm>
#include <cmath>

#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "model/drawing.hpp"

namespace geoloom::app {

void Painter::drawTools(Ui& ui) {
  struct Entry {
    Tool tool;
    const char* name;
    const char* icon;
    const char* tip;
    ImGuiKey key;
  };
  constexpr Entry tools[] = {
      {Tool::brush, "brush", icon::brush, "Brush (B)", ImGuiKey_B},
      {Tool::line, "line", icon::line, "Line (L)", ImGuiKey_L},
      {Tool::fill, "fill", icon::fill, "Fill (F)", ImGuiKey_F},
      {Tool::eraser, "eraser", icon::eraser, "Eraser (E): erased cells are unknown", ImGuiKey_E},
      {Tool::pan, "pan", icon::hand, "Pan (H), or drag with the right button. The wheel zooms.",
       ImGuiKey_H}};
  for (const Entry& entry : tools) {
    const Look look = tool_ == entry.tool ? Look::selected : Look::plain;
    if (button(ui, entry.name, {entry.icon, "", entry.tip, look}) || shortcut(entry.key))
      tool_ = entry.tool;
    ImGui::SameLine(0, 2);
  }
  ImGui::SameLine(0, 12);
  label("Size", ui.theme.dim);
  ImGui::SameLine(0, 4);
  if (shortcut(ImGuiKey_LeftBracket)) brushSize_ = std::max(1.0, brushSize_ - 2);
  if (shortcut(ImGuiKey_RightBracket)) brushSize_ = std::min(largestBrush_, brushSize_ + 2);
  slider(ui, "brush size", brushSize_,
         {1, largestBrush_, 2, std::clamp(ImGui::GetContentRegionAvail().x - 26, 30.F, 130.F)});
  ImGui::SameLine(0, 4);
  label(rounded(brushSize_), ui.theme.dim);
}

void Painter::takeBrush() {
  if (tool_ == Tool::eraser || tool_ == Tool::pan) tool_ = Tool::brush;
}

std::optional<Grid> Painter::use(const GridInput& grid, int slice, const MapView& map,
                                 const MapView::Pointer& pointer, const Paint& paint) {
  if (pointer.hovering) drawOutline(map, grid->geometry);
  const Point exact = grid->geometry.toCells(pointer.position);
  const Point at{std::floor(exact.x + 0.5), std::floor(exact.y + 0.5), 1.0 * slice};
  if (pointer.pressed) {
    beforeStroke_ = grid;
    anchor_ = reached_ = at;
  }
  if (!pointer.held) beforeStroke_ = nullptr;
  if (!beforeStroke_ || (!pointer.pressed && (at == reached_ || tool_ == Tool::fill)))
    return std::nullopt;

  const Point from = tool_ == Tool::line ? anchor_ : reached_;
  const std::optional<float> value = tool_ == Tool::eraser ? missing : paint(at - from);
  if (!value) return std::nullopt;
  Grid painted = tool_ == Tool::line ? *beforeStroke_ : *grid;
  if (tool_ != Tool::fill) {
    drawStroke(painted, from, at, brushSize_ / 2, *value);
  } else if (const std::optional<Int3> cell = painted.geometry.locate(pointer.position)) {
    floodFill(painted, *cell, *value);
  }
  reached_ = at;
  if (std::equal(painted.values.begin(), painted.values.end(), grid->values.begin(),
                 grid->values.end(), sameValue))
    return std::nullopt;
  return painted;
}

void Painter::drawOutline(const MapView& map, const Geometry& geometry) const {
  if (tool_ == Tool::fill || tool_ == Tool::pan) return;
  const ImVec2 radius =
      ImVec2(static_cast<float>(geometry.cell.x), static_cast<float>(geometry.cell.y)) *
      (static_cast<float>(brushSize_) / 2 * map.pixelsPerUnit());
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.PushClipRect(map.frame().min, map.frame().max, true);
  draw.AddEllipse(ImGui::GetMousePos(), radius.x + 1, radius.y + 1, IM_COL32(0, 0, 0, 160), 0, 32);
  draw.AddEllipse(ImGui::GetMousePos(), radius.x, radius.y, IM_COL32_WHITE, 0, 32);
  draw.PopClipRect();
}

}  // namespace geoloom::app
