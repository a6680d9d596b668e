#include "app/ui/volume/volume_view.hpp"

#include <utility>

#include <imgui_internal.h>

#include "app/ui/maps/axes.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/steering.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

/// In the order of Shape.
constexpr std::array shapeWords{"block", "cut-away", "slices"};

Shape shapeOf(const VolumeLook& look) {
  return look.shape == shapeWords[0]   ? Shape::block
         : look.shape == shapeWords[2] ? Shape::slices
                                       : Shape::cutAway;
}

Point pointFrom(ImVec2 pixel) {
  return {pixel.x, pixel.y, 0};
}

void drawSketch(const Ui& ui, const Sketch& sketch, Rect frame) {
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  const auto at = [&](Point pixel) {
    return frame.min + ImVec2(static_cast<float>(pixel.x), static_cast<float>(pixel.y));
  };
  draw.PushClipRect(frame.min, frame.max, true);
  for (const auto& [from, to, width, pixel] : sketch.strokes) {
    if (from == to) draw.AddCircleFilled(at(from), static_cast<float>(width / 2), pixel, 12);
    if (from != to) draw.AddLine(at(from), at(to), pixel, static_cast<float>(width));
  }
  for (const auto& [centre, text] : sketch.labels)
    drawText(ui.fonts.small, at(centre), {0.5F, 0.5F}, ui.theme.dim, text);
  draw.PopClipRect();
}

Sketch sketchOf(const VolumeScene& scene, const VolumeExtras& extras, uint32_t ink) {
  static const PointSet none;
  return scene.sketch(extras.wells != nullptr ? *extras.wells : none, extras.wellScale,
                      extras.wellsAreOpen, ink);
}

void drawShapeChoice(Ui& ui, const std::string& name, VolumeLook& look, float width) {
  const std::vector<std::string> labels{"Block", "Cut-away", "Slices"};
  if (const auto chosen =
          dropDown(ui, name + " shape", labels[static_cast<int>(shapeOf(look))], labels, width))
    look.shape = shapeWords[*chosen];
}

void drawPartChoice(Ui& ui, const std::string& name, const ColourScale& scale, VolumeLook& look,
                    float width) {
  const std::vector<Category> parts = partsOf(scale);
  std::vector<std::string> labels{"All cells"};
  for (const Category& part : parts)
    labels.insert(labels.end(), {part.name + " alone", part.name + " by body"});
  const int part = look.only ? classIndex(parts, *look.only) : -1;
  const auto chosen = dropDown(
      ui, name + " part", labels[part < 0 ? 0 : 2 * part + (look.bodies ? 2 : 1)], labels, width);
  if (!chosen) return;
  look.only = *chosen > 0 ? std::optional(parts[(*chosen - 1) / 2].value) : std::nullopt;
  look.bodies = *chosen > 0 && *chosen % 2 == 0;
}

/// Returns the name of the file that is asked for.
std::optional<std::string> drawFigureMenu(Ui& ui, const std::string& name) {
  std::optional<std::string> file;
  const ButtonSpec spec{icon::download, "", "Save this view as a figure", Look::plain};
  popupBelow("figure", button(ui, name + " figure", spec), [&] {
    for (const char* format : {"PNG", "SVG"}) {
      if (listItem(ui, concat(name, " figure/", format), concat("Figure as ", format), 140))
        file = "volume-figure." + lowercase(format);
    }
    if (file) ImGui::CloseCurrentPopup();
  });
  return file;
}

}  // namespace

void drawSliceLine(Ui& ui, const std::string& name, const Geometry& grid, VolumeLook& look,
                   int& slice) {
  if (!grid.isVolume()) return;
  if (button(ui, name + " 3-D", {.text = "3-D", .tip = "See the whole volume"})) {
    look.shape = "cut-away";
    if (slice == 0 || slice == grid.size.z - 1) slice = grid.size.z / 2;
  }
  ImGui::SameLine();
  drawSliceSlider(ui, name, grid, slice);
}

void drawSliceSlider(Ui& ui, const std::string& name, const Geometry& grid, int& slice) {
  if (!grid.isVolume()) return;
  label("Slice", ui.theme.text);
  ImGui::SameLine();
  double layer = slice;
  constexpr float readout = 120;
  if (slider(ui, name, layer,
             {0, grid.size.z - 1.0, 1, std::max(40.F, ImGui::GetContentRegionAvail().x - readout)}))
    slice = static_cast<int>(layer);
  ImGui::SameLine();
  label(concat(slice + 1, " of ", grid.size.z, ", z ", rounded(grid.centre({0, 0, slice}).z, 5)),
        ui.theme.dim, ui.fonts.small, readout - metrics::gap);
}

void VolumeView::follow(const VolumeView& other) {
  orbit_ = other.orbit_;
  planes_ = other.planes_;
}

void VolumeView::refresh(Ui& ui, const MapImage& image, const VolumeLook& look) {
  const bool isLost = std::exchange(generation_, ui.textures.generation) != ui.textures.generation;
  if (isLost) renderer_ = ui.textures.makeVolumeRenderer();
  const bool isNew = seen_.changeTo(image) || image.scale != loadedScale_ ||
                     look.only != loadedLook_.only || look.bodies != loadedLook_.bodies;
  if (isNew) voxels_ = voxelsOf(image.geometry.size, image.values, image.scale, look);
  loadedScale_ = image.scale;
  loadedLook_ = look;
  if (!isNew && !isLost) return;
  renderer_->load(voxels_);
  shot_.reset();
}

void VolumeView::navigate(Ui& ui, ImVec2 size) {
  const ImGuiIO& io = ImGui::GetIO();
  Point shift;
  if (ImGui::IsItemActive() && io.MouseDown[0] && !ImGui::IsKeyDown(ImGuiKey_Space)) {
    orbit_.turn(0.5 * io.MouseDelta.x, 0.5 * io.MouseDelta.y);
  } else if (ImGui::IsItemActive()) {
    shift = pointFrom(io.MouseDelta);
  }
  if (ImGui::IsItemHovered(ImGuiHoveredFlags_NoNavOverride)) {
    // An upright swipe is left to scroll the page.
    ui.hover = {Drag::sideways, orbit_.zoom};
    const Pinch pinch = takePinch(ui);
    const double zoom = std::clamp(orbit_.zoom * pinch.factor, 1.0, 16.0);
    orbit_.shift = orbit_.shift * (zoom / std::exchange(orbit_.zoom, zoom));
    shift = shift + pointFrom(pinch.shift);
  }
  const double slack = (orbit_.zoom - 1) / 2;
  for (int axis = 0; axis < 2; ++axis)
    orbit_.shift[axis] =
        std::clamp(orbit_.shift[axis] + shift[axis] / std::min(size.x, size.y), -slack, slack);
}

VolumeScene VolumeView::sceneFor(const MapImage& image, const VolumeLook& look, Point frame) const {
  Cutting cutting{shapeOf(look), planes_};
  cutting.planes.z = (image.slice + 0.5) / image.geometry.size.z;
  for (int axis = 0; axis < 3; ++axis)
    cutting.planes[axis] =
        std::min(std::floor(cutting.planes[axis] * voxels_.size[axis]), voxels_.size[axis] - 1.0) +
        0.5;
  return {image.geometry, voxels_, cutting, Camera(orbit_, image.geometry, voxels_.size, frame)};
}

void VolumeView::drawPicture(Ui& ui, Rect frame, const VolumeScene& scene) {
  const ImGuiIO& io = ImGui::GetIO();
  const bool isMoving = ImGui::IsAnyItemActive() && ImGui::IsAnyMouseDown();
  // At rest, even a plain screen gets enough samples to smooth the edges.
  const float density = isMoving ? io.DisplayFramebufferScale.x / coarseness_
                                 : std::max(io.DisplayFramebufferScale.x, 1.5F);
  const ImVec2 pixels = ImClamp(frame.size() * density, {1, 1}, {2048, 2048});
  Shot shot{scene.camera,
            scene.cutting,
            pointFrom(frame.size()),
            {static_cast<int>(pixels.x), static_cast<int>(pixels.y), 1},
            ui.theme.card};
  Shot same = shot;
  if (shot_ && isMoving) same.pixels = shot_->pixels;
  if (shot_ != same) {
    picture_ = renderer_->render(shot, nullptr);
    shot_ = shot;
    if (isMoving && io.DeltaTime > 0.03F)
      coarseness_ = std::min(1.25F * coarseness_, 3 * io.DisplayFramebufferScale.x);
    if (isMoving && io.DeltaTime < 0.02F) coarseness_ = std::max(coarseness_ / 1.05F, 1.F);
  }
  ImGui::GetWindowDrawList()->AddImage(picture_, frame.min, frame.max);
}

void VolumeView::drawPlanes(Ui& ui, const std::string& name, const Geometry& grid, int& slice) {
  const float width = std::floor(ImGui::GetContentRegionAvail().x / 3) - 20;
  for (int axis = 0; axis < 3; ++axis) {
    if (axis > 0) ImGui::SameLine(0, 8);
    label(std::string(1, "xyz"[axis]), ui.theme.dim, nullptr, 12);
    ImGui::SameLine(0, 0);
    const double last = grid.size[axis] - 1.0;
    double cell = axis == 2 ? slice : std::min(last, std::floor(planes_[axis] * grid.size[axis]));
    if (!slider(ui, concat(name, " plane ", "xyz"[axis]), cell, {0, last, 1, width})) continue;
    planes_[axis] = (cell + 0.5) / grid.size[axis];
    if (axis == 2) slice = static_cast<int>(cell);
    ui.readout = concat("xyz"[axis], ' ', rounded(grid.origin[axis] + cell * grid.cell[axis], 7));
  }
}

void VolumeView::saveFigure(Ui& ui, const MapImage& image, const VolumeLook& look,
                            const VolumeExtras& extras, const std::string& file) {
  const Point frame{Snapshot::side, Snapshot::side, 0};
  const VolumeScene scene = sceneFor(image, look, frame);
  Snapshot snapshot{{}, sketchOf(scene, extras, themeFor(false).text)};
  renderer_->render({scene.camera, scene.cutting, frame, Snapshot::pixels, IM_COL32_WHITE},
                    &snapshot.picture);
  picture_ = renderer_->render(shot_.value_or(Shot{scene.camera, {}, frame, {1, 1, 1}}), nullptr);
  ColourScale legend = image.scale;
  if (look.only && !legend.classes.empty())
    std::erase_if(legend.classes, [&](const Category& each) { return each.value != *look.only; });
  if (legend.hasRamp() != image.scale.hasRamp()) legend = image.scale;
  if (!voxels_.note.empty()) legend = {{{0, voxels_.note, defaultClassColour(1)}}};
  ui.session.bridge.downloadFigure({.title = extras.title,
                                    .layer = {"", image.values.first(1)},
                                    .scale = legend,
                                    .snapshot = snapshot},
                                   file);
}

Rect VolumeView::draw(Ui& ui, const std::string& name, ImVec2 size, const MapImage& image,
                      VolumeLook& look, int& slice, const VolumeExtras& extras) {
  refresh(ui, image, look);
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const Rect area{corner, corner + ImMax(size - ImVec2(0, 2 * (metrics::control + 6)), {80, 40})};
  const bool hasBar = image.scale.hasRamp() && voxels_.note.empty();
  const Rect frame{area.min, area.max - ImVec2(hasBar ? 52 : 0, 0)};
  ImGui::SetNextItemAllowOverlap();
  ImGui::InvisibleButton(name.c_str(), frame.size(), ImGuiButtonFlags_MouseButtonMask_);
  ui.mark(name);
  offerSteering(ui, name, frame, 1);
  const bool hovering = ImGui::IsItemHovered(ImGuiHoveredFlags_NoNavOverride);
  navigate(ui, frame.size());

  const VolumeScene scene = sceneFor(image, look, pointFrom(frame.size()));
  drawPicture(ui, frame, scene);
  drawSketch(ui, sketchOf(scene, extras, ui.theme.text), frame);
  if (const auto cell =
          hovering ? scene.cellUnder(pointFrom(ImGui::GetMousePos() - frame.min)) : std::nullopt)
    ui.readout = readoutAt(image, image.geometry.centre(*cell));
  if (hasBar) drawColourBar(ui, frame, image.scale, {HUGE_VALF, -HUGE_VALF});
  if (orbit_ != Orbit{}) {
    ImGui::SetCursorScreenPos({frame.max.x - metrics::control, frame.min.y});
    if (button(ui, name + " fit", {icon::fit, "", "Go back to the first view"})) orbit_ = {};
  }

  ImGui::SetCursorScreenPos(area.min);
  ImGui::Dummy(area.size());
  if (shapeOf(look) != Shape::block) {
    drawPlanes(ui, name, image.geometry, slice);
    drawText(ui.fonts.small, area.min, {0, 0}, ui.theme.dim, voxels_.note);
  } else {
    label(voxels_.note.empty() ? "Drag to turn it. The wheel zooms." : voxels_.note, ui.theme.dim,
          ui.fonts.small, size.x);
  }
  if (button(ui, name + " map", {.text = "Map", .tip = "See one slice, to paint or to edit data"}))
    look.shape = flat;
  ImGui::SameLine(0, 4);
  drawShapeChoice(ui, name, look, 106);
  ImGui::SameLine(0, 4);
  drawPartChoice(ui, name, image.scale, look,
                 ImGui::GetContentRegionAvail().x - metrics::control - 4);
  ImGui::SameLine(0, 4);
  if (const auto file = drawFigureMenu(ui, name)) saveFigure(ui, image, look, extras, *file);
  return area;
}

}  // namespace geoloom::app
