#include "app/ui/panels/image_panel.hpp"

#include <algorithm>
#include <cmath>

#include "app/document/inputs.hpp"
#include "app/document/painting.hpp"
#include "app/running/legend.hpp"
#include "app/running/outputs.hpp"
#include "app/ui/maps/palette.hpp"
#include "app/ui/maps/point_layer.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "base/error.hpp"
#include "model/classes.hpp"
#include "model/drawing.hpp"

namespace geoloom::app {
namespace {

/// Each move of the brush copies the image, which must stay quick.
constexpr int largestCanvas = 2'000'000;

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
      setImage(ui.session, resizedCanvas(*workspace.image(),
                                         checkedSize(wanted.x, wanted.y, wanted.z), missing));
    } catch (const InputError& error) {
      ui.session.notify(error.what(), true);
    }
  }
  label("New cells are unknown until painted.", ui.theme.dim, ui.fonts.small);
  const auto clearTo = [&](const char* name, const std::string& text, float value) {
    if (!button(ui, name, {.text = text, .width = 232})) return;
    Grid image = *workspace.image();
    std::fill(image.values.begin(), image.values.end(), value);
    if (workspace.palette().empty()) image.classes = describeClasses(std::vector{0.F, 1.F}, {});
    setImage(ui.session, std::move(image));
    ImGui::CloseCurrentPopup();
  };
  if (!std::isnan(background))
    clearTo("clear to background", "Fill all with " + workspace.palette().front().name, background);
  clearTo("clear to unknown", "Erase all", missing);
}

}  // namespace

float ImagePanel::paint(const Workspace& workspace) const {
  const std::vector<Category>& palette = workspace.palette();
  if (palette.empty())
    return static_cast<float>(std::clamp<double>(paint_, scale_.low, scale_.high));
  return classIndex(palette, paint_) >= 0 ? paint_
                                          : palette[std::min<size_t>(1, palette.size() - 1)].value;
}

void ImagePanel::drawButtons(Ui& ui, Workspace& workspace) {
  if (!ui.session.offers("gallery")) return;
  const InputSpec& input = *workspace.imageInput();
  const bool hasMenu = !workspace.presentation().tabbedInputs;
  // Beside the tabs of other inputs, there is only room for icons.
  const bool isTerse = !ui.session.scope &&
                       (hasMenu || workspace.presentation().overlays.size() > 1) &&
                       ImGui::GetWindowWidth() < 540;
  const ButtonSpec gallery{icon::gallery, isTerse ? "" : "Gallery",
                           "Gallery: start from a generated image"};
  const ButtonSpec canvas{icon::canvas, isTerse ? "" : "Canvas",
                          "Canvas: resize or clear the image", Look::quiet,
                          workspace.image() != nullptr};
  const float others = 4 + widthOf(canvas) + (input.required || hasMenu ? 0 : metrics::control + 4);
  alignRight(widthOf(gallery) + (ui.session.scope ? 0 : others));
  popupBelow("gallery", button(ui, "gallery", gallery), [&] { gallery_.draw(ui, workspace); });
  if (ui.session.scope) return;
  ImGui::SameLine(0, 4);
  popupBelow("canvas", button(ui, "canvas", canvas), [&] { drawCanvasMenu(ui, workspace); });
  if (!input.required && !hasMenu) {
    ImGui::SameLine(0, 4);
    if (button(ui, "remove image", {icon::close, "", "Work from the data alone", Look::plain}))
      removeInput(workspace, input.key);
  }
}

void ImagePanel::draw(Ui& ui, Workspace& workspace, std::optional<Int3> origin) {
  drawButtons(ui, workspace);
  if (workspace.image() == nullptr)
    return paragraph("Choose an image from the gallery, or drop a file here.", ui.theme.dim);

  const GridInput image =
      std::get<GridInput>(workspace.job().inputs.at(workspace.imageInput()->key));
  // It is the middle slice of a volume that serves as a section.
  if (workspace.imageInput()->role == Role::picture && scaled_ != image && slice_ == 0)
    slice_ = image->geometry.size.z / 2;
  if (scaled_ != image || scale_.classes != workspace.palette()) scale_ = imageScale(workspace);
  scaled_ = image;
  const Geometry& geometry = image->geometry;
  slice_ = std::min(slice_, geometry.size.z - 1);
  const MapImage map{image, geometry, image->values, scale_, slice_};
  if (VolumeView::isOn(geometry, look_)) {
    volume_.draw(ui, "image", ImGui::GetContentRegionAvail(), map, look_, slice_,
                 {workspace.imageInput()->label});
    return;
  }
  painter_.drawTools(ui);
  const float footer = (metrics::control + 6) * (geometry.isVolume() ? 2 : 1);
  const MapView::Pointer pointer = map_.draw(
      ui, "image", ImGui::GetContentRegionAvail() - ImVec2(0, footer), map, painter_.pans());
  drawMarks(ui, workspace, origin);
  if (auto painted = painter_.use(image, slice_, map_, pointer,
                                  [&](Point /*move*/) { return paint(workspace); }))
    setImage(ui.session, std::move(*painted));
  drawSliceLine(ui, "image slice", geometry, look_, slice_);
  float chosen = paint(workspace);
  if (drawPalette(ui, workspace, scale_, chosen)) {
    paint_ = chosen;
    painter_.takeBrush();
  }
}

void ImagePanel::drawMarks(Ui& ui, const Workspace& workspace, std::optional<Int3> origin) {
  const Geometry& geometry = scaled_->geometry;
  pores_.draw(ui, workspace, map_, scaled_, slice_);
  if (workspace.imageInput()->role == Role::truth)
    drawInstruments(map_, {nullptr, geometry}, workspace);
  if (viewedOutput(workspace).kind == OutputKind::origins) key_.draw(ui, map_);
  if (origin && contains(geometry.size, *origin)) {
    slice_ = origin->z;
    drawRing(map_, geometry, *origin);
  }
  if (workspace.replay.steps() == 0) return;
  const Recording::Frame& frame = workspace.replay.frame();
  slice_ = frame.origin.z;
  // A turned or scaled window is no box in the image as it is shown.
  if (workspace.replay.recording()->isOfPlainImage())
    drawBox(map_, geometry, Box::around(frame.origin, frame.radius));
  if (!workspace.replay.recording()->isOfPlainImage()) drawRing(map_, geometry, frame.origin);
}

}  // namespace geoloom::app
