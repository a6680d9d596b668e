#include "app/ui/image_panel.hpp"

#include <algorithm>
#include <cmath>

#include "app/state/legend.hpp"
#include "app/ui/icons.hpp"
#include "app/ui/palette.hpp"
#include "app/ui/widgets.hpp"
#include "base/error.hpp"
#include "model/classes.hpp"
#include "model/drawing.hpp"

namespace geoloom::app {
namespace {

constexpr double largestBrush = 41;

/// Each move of the brush copies the image, which must stay quick.
constexpr int largestCanvas = 2'000'000;

/// The image with its palette written in, so that classes outlive their last cell.
Grid editable(const Workspace& workspace, const Grid& image) {
  Grid copy = image;
  if (!workspace.palette().empty()) copy.classes = workspace.palette();
  return copy;
}

void drawCanvasMenu(Ui& ui, Workspace& workspace) {
  if (workspace.image() == nullptr) return;
  const Int3 size = workspace.image()->geometry.size;
  const float background =
      workspace.palette().empty() ? missing : workspace.palette().front().value;
  label("Cells", ui.theme.text, nullptr, 40);
  for (int axis = 0; axis < 3; ++axis) {
    ImGui::SameLine(0, 4);
    const std::optional<double> typed =
        numberField(ui, concat("canvas ", "xyz"[axis]), size[axis], 60);
    if (!typed) continue;
    Point wanted{1.0 * size.x, 1.0 * size.y, 1.0 * size.z};
    wanted[axis] = *typed;
    try {
      const double cells = wanted.x * wanted.y * wanted.z;
      if (cells > std::max<double>(largestCanvas, volume(size)))
        refuse("That canvas would have ", cells, " cells, and the limit for painting is ",
               largestCanvas, ".");
      workspace.setImage(resizedCanvas(editable(workspace, *workspace.image()),
                                       checkedSize(wanted.x, wanted.y, wanted.z), missing));
    } catch (const InputError& error) {
      ui.session.notify(error.what(), true);
    }
  }
  label("New cells are unknown until painted.", ui.theme.dim, ui.fonts.small);
  const auto clearTo = [&](const char* name, const std::string& text, float value) {
    if (!button(ui, name, {.text = text, .width = 232})) return;
    Grid image = editable(workspace, *workspace.image());
    std::fill(image.values.begin(), image.values.end(), value);
    if (image.classes.empty()) image.classes = describeClasses(std::vector{0.F, 1.F}, {});
    workspace.setImage(std::move(image));
    ImGui::CloseCurrentPopup();
  };
  if (!std::isnan(background))
    clearTo("clear to background", "Fill all with " + workspace.palette().front().name, background);
  clearTo("clear to unknown", "Erase all", missing);
}

}  // namespace

void drawSliceSlider(Ui& ui, const std::string& name, const Geometry& geometry, int& slice) {
  if (!geometry.isVolume()) return;
  label("Slice", ui.theme.text);
  ImGui::SameLine();
  double layer = slice;
  constexpr float readout = 120;
  if (slider(ui, name, layer,
             {0, geometry.size.z - 1.0, 1,
              std::max(40.F, ImGui::GetContentRegionAvail().x - readout)})) {
    slice = static_cast<int>(layer);
  }
  ImGui::SameLine();
  label(concat(slice + 1, " of ", geometry.size.z, ", z ",
               rounded(geometry.centre({0, 0, slice}).z, 5)),
        ui.theme.dim, ui.fonts.small, readout - metrics::gap);
}

float ImagePanel::paint(const Workspace& workspace) const {
  const std::vector<Category>& palette = workspace.palette();
  if (palette.empty())
    return static_cast<float>(std::clamp<double>(paint_, scale_.low, scale_.high));
  return classIndex(palette, paint_) >= 0 ? paint_
                                          : palette[std::min<size_t>(1, palette.size() - 1)].value;
}

void ImagePanel::draw(Ui& ui, Workspace& workspace) {
  const InputSpec& input = *workspace.method().input("ti");
  label(input.label, ui.theme.text, ui.fonts.bold);
  const ButtonSpec gallery{icon::gallery, "Gallery", "Start from a generated image"};
  const ButtonSpec canvas{icon::canvas, "Canvas", "Resize or clear the image", Look::quiet,
                          workspace.image() != nullptr};
  alignRight(widthOf(gallery) + 4 + widthOf(canvas) + (input.required ? 0 : metrics::control + 4));
  popupBelow("gallery", button(ui, "gallery", gallery), [&] { gallery_.draw(ui, workspace); });
  ImGui::SameLine(0, 4);
  popupBelow("canvas", button(ui, "canvas", canvas), [&] { drawCanvasMenu(ui, workspace); });
  if (!input.required) {
    ImGui::SameLine(0, 4);
    if (button(ui, "remove image", {icon::close, "", "Work from the data alone", Look::plain})) {
      workspace.project.job.inputs.erase("ti");
      workspace.project.job.parameters.erase("source");
    }
  }
  if (workspace.image() == nullptr)
    return paragraph("Choose an image from the gallery, or drop a file here.", ui.theme.dim);
  drawTools(ui);

  const GridInput image = std::get<GridInput>(workspace.project.job.inputs.at("ti"));
  if (scaled_ != image || scale_.classes != workspace.palette()) scale_ = imageScale(workspace);
  scaled_ = image;
  const Geometry& geometry = image->geometry;
  slice_ = std::min(slice_, geometry.size.z - 1);
  const float footer = (metrics::control + 6) * (geometry.isVolume() ? 2 : 1);
  const MapView::Pointer pointer =
      map_.draw(ui, "image", ImGui::GetContentRegionAvail() - ImVec2(0, footer),
                {image, geometry, image->values, scale_, slice_}, tool_ == Tool::pan);
  useTool(workspace, pointer);
  if (pointer.hovering) drawBrushOutline(geometry);
  drawSliceSlider(ui, "image slice", geometry, slice_);
  float chosen = paint(workspace);
  if (drawPalette(ui, workspace, scale_, chosen)) {
    paint_ = chosen;
    if (tool_ == Tool::eraser || tool_ == Tool::pan) tool_ = Tool::brush;
  }
}

void ImagePanel::drawTools(Ui& ui) {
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
      {Tool::eraser, "eraser", icon::eraser,
       "Eraser (E): erased cells are unknown, and are not copied", ImGuiKey_E},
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
  if (shortcut(ImGuiKey_RightBracket)) brushSize_ = std::min(largestBrush, brushSize_ + 2);
  slider(ui, "brush size", brushSize_,
         {1, largestBrush, 2, std::clamp(ImGui::GetContentRegionAvail().x - 26, 30.F, 130.F)});
  ImGui::SameLine(0, 4);
  label(rounded(brushSize_), ui.theme.dim);
}

void ImagePanel::useTool(Workspace& workspace, const MapView::Pointer& pointer) {
  const GridInput current = scaled_;
  const Point exact = current->geometry.toCells(pointer.position);
  const Point at{std::floor(exact.x + 0.5), std::floor(exact.y + 0.5), 1.0 * slice_};
  if (pointer.pressed) {
    beforeStroke_ = current;
    anchor_ = reached_ = at;
  }
  if (!pointer.held) beforeStroke_ = nullptr;
  if (!beforeStroke_ || (!pointer.pressed && (at == reached_ || tool_ == Tool::fill))) return;

  Grid image = editable(workspace, tool_ == Tool::line ? *beforeStroke_ : *current);
  const float value = tool_ == Tool::eraser ? missing : paint(workspace);
  if (tool_ != Tool::fill) {
    drawStroke(image, tool_ == Tool::line ? anchor_ : reached_, at, brushSize_ / 2, value);
  } else if (const std::optional<Int3> cell = image.geometry.locate(pointer.position)) {
    floodFill(image, *cell, value);
  }
  reached_ = at;
  if (!std::equal(image.values.begin(), image.values.end(), current->values.begin(),
                  current->values.end(), sameValue)) {
    workspace.setImage(std::move(image));
  }
}

void ImagePanel::drawBrushOutline(const Geometry& geometry) const {
  if (tool_ == Tool::fill || tool_ == Tool::pan) return;
  const ImVec2 radius =
      ImVec2(static_cast<float>(geometry.cell.x), static_cast<float>(geometry.cell.y)) *
      (static_cast<float>(brushSize_) / 2 * map_.pixelsPerUnit());
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.PushClipRect(map_.frame().min, map_.frame().max, true);
  draw.AddEllipse(ImGui::GetMousePos(), radius.x + 1, radius.y + 1, IM_COL32(0, 0, 0, 160), 0, 32);
  draw.AddEllipse(ImGui::GetMousePos(), radius.x, radius.y, IM_COL32_WHITE, 0, 32);
  draw.PopClipRect();
}

}  // namespace geoloom::app
