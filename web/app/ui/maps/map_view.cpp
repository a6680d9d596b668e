#include "app/ui/maps/map_view.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <imgui_internal.h>

#include "app/ui/maps/axes.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/steering.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

/// The least that WebGL 2 guarantees. A larger grid is thinned.
constexpr int largestTexture = 2048;

Point extentOf(const Geometry& geometry) {
  return {geometry.size.x * geometry.cell.x, geometry.size.y * geometry.cell.y, 0};
}

Point cornerOf(const Geometry& geometry) {
  return geometry.origin - geometry.cell * 0.5;
}

/// It shows through unknown cells.
void drawChequers(const Ui& ui, Rect box) {
  constexpr float side = 12;
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.AddRectFilled(box.min, box.max, ui.theme.card);
  const ImVec2 count = box.size() / side;
  Box{{}, {static_cast<int>(count.x), static_cast<int>(count.y), 0}}.forEach([&](Int3 square) {
    const ImVec2 corner =
        box.min + ImVec2(static_cast<float>(square.x), static_cast<float>(square.y)) * side;
    if ((square.x + square.y) % 2 == 0)
      draw.AddRectFilled(corner, ImMin(corner + ImVec2(side, side), box.max), ui.theme.hover);
  });
}

}  // namespace

std::string readoutAt(const MapImage& image, Point position) {
  const Geometry& geometry = image.geometry;
  const std::optional<Int3> cell = geometry.locate(position);
  if (!cell || image.values.empty()) return {};
  const Point centre = geometry.centre(*cell);
  // The middle of a grid of lags is 0, but for rounding.
  const auto shown = [&](int axis) {
    return std::abs(centre[axis]) < 1e-6 * geometry.cell[axis] ? 0 : centre[axis];
  };
  return concat("x ", shown(0), ", y ", shown(1),
                geometry.isVolume() ? concat(", z ", centre.z) : "", ": ",
                valueLabel(image.scale, image.values[flatIndex(geometry.size, *cell)]));
}

std::string valueLabel(const ColourScale& scale, double value) {
  if (scale.image != Int3{}) {
    if (std::isnan(value)) return "a datum";
    const Int3 cell = cellAt(scale.image, static_cast<int>(value));
    return concat("from cell ", cell.x, ", ", cell.y, scale.image.z > 1 ? concat(", ", cell.z) : "",
                  " of the image");
  }
  const int index = classIndex(scale.classes, static_cast<float>(value));
  return index >= 0 ? scale.classes[index].name : std::isnan(value) ? "unknown" : rounded(value, 4);
}

std::vector<std::string> classNames(const std::vector<Category>& classes) {
  std::vector<std::string> names;
  names.reserve(classes.size());
  for (const Category& category : classes) names.push_back(category.name);
  return names;
}

bool SeenValues::changeTo(const MapImage& image) {
  const bool isOther = image.values.data() != values_ || owner_.lock() != image.owner;
  owner_ = image.owner;
  values_ = image.values.data();
  return isOther;
}

ImTextureID MapTexture::get(Textures& textures, const MapImage& image) {
  if (std::exchange(generation_, textures.generation) != textures.generation) texture_ = nullptr;
  if (!seen_.changeTo(image) && texture_ != nullptr && image.slice == slice_ &&
      image.scale == scale_)
    return texture_;
  slice_ = image.slice;
  scale_ = image.scale;
  const Int3 size = image.geometry.size;
  const Int3 kept{std::min(size.x, largestTexture), std::min(size.y, largestTexture), 1};
  std::vector<uint32_t> pixels;
  pixels.reserve(cellCount(kept));
  range_ = {HUGE_VALF, -HUGE_VALF};
  Box::of(kept).forEach([&](Int3 pixel) {
    const Int3 cell{pixel.x * size.x / kept.x, pixel.y * size.y / kept.y, image.slice};
    const float value = image.values[flatIndex(size, cell)];
    pixels.push_back(image.scale.pixel(value));
    range_ = {std::min(range_.first, value), std::max(range_.second, value)};
  });
  hasGaps_ = std::find(pixels.begin(), pixels.end(), 0) != pixels.end();
  return texture_ = textures.upload(texture_, kept.x, kept.y, pixels);
}

ImVec2 MapView::toScreen(Point position) const {
  // The subtraction is in double precision, so UTM coordinates keep their fractions.
  const auto pixels = [&](double units) {
    return static_cast<float>(std::clamp(units * scale_, -1e7, 1e7));
  };
  return frame_.centre() + ImVec2(pixels(position.x - centre_.x), pixels(centre_.y - position.y));
}

Point MapView::toWorld(ImVec2 pixel) const {
  const ImVec2 offset = pixel - frame_.centre();
  return centre_ + Point{offset.x / scale_, -offset.y / scale_, 0};
}

void MapView::follow(const MapView& other) {
  if (other.geometry_ != geometry_) return;
  zoom_ = other.zoom_;
  centre_ = other.centre_;
}

/// The frame hugs the grid, and grows into the whole area as the user zooms in.
void MapView::layOut(const Ui& ui, Rect area, const MapImage& image) {
  const Point corner = cornerOf(geometry_);
  const Point extent = extentOf(geometry_);
  const float left =
      10 + widestTick(ui, ticksFor(ui, corner.y, corner.y + extent.y, area.size().y, false)) +
      (zoom_ > 8 ? 12 : 0);
  const float right =
      !image.scale.hasRamp()
          ? 12
          : colourBarWidth + 6 +
                std::max(24.F, widestTick(ui, ticksFor(ui, image.scale.low, image.scale.high,
                                                       area.size().y / 1.5F, false)));
  const ImVec2 room = ImMax(area.size() - ImVec2(left + right, 28), {8, 8});
  scale_ = zoom_ * std::min(room.x / extent.x, room.y / extent.y);
  const ImVec2 size = ImMax(ImFloor(ImMin(room, {static_cast<float>(extent.x * scale_ + 0.01),
                                                 static_cast<float>(extent.y * scale_ + 0.01)})),
                            {1, 1});
  frame_.min = ImFloor(area.min + ImVec2(left, 6) + (room - size) / 2);
  frame_.max = frame_.min + size;
  for (int axis = 0; axis < 2; ++axis) {
    const double slack = std::max(0.0, extent[axis] - size[axis] / scale_) / 2;
    const double middle = corner[axis] + extent[axis] / 2;
    centre_[axis] = std::clamp(centre_[axis], middle - slack, middle + slack);
  }
}

void MapView::navigate(Ui& ui, bool panning, bool hovering) {
  const ImGuiIO& io = ImGui::GetIO();
  const auto shift = [&](ImVec2 by) {
    centre_ = centre_ - Point{by.x / scale_, -by.y / scale_, 0};
  };
  if (ImGui::IsItemActive() && (panning || !io.MouseDown[0])) shift(io.MouseDelta);
  if (!hovering) return;
  ui.hover = {!panning || zoom_ > 1 ? Drag::any : Drag::none, zoom_};
  const Pinch pinch = takePinch(ui);
  shift(pinch.shift);
  const double closest = std::max(1.0, std::max(geometry_.size.x, geometry_.size.y) / 8.0);
  const double zoom = std::clamp(zoom_ * pinch.factor, 1.0, closest);
  const Point anchor = toWorld(io.MousePos);
  centre_ = anchor + (centre_ - anchor) * (zoom_ / zoom);
  zoom_ = zoom;
}

void MapView::overlay(ImTextureID texture, float opacity) const {
  const Point low = cornerOf(geometry_);
  const Point high = low + extentOf(geometry_);
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.PushClipRect(frame_.min, frame_.max, true);
  draw.AddImage(texture, toScreen({low.x, high.y, 0}), toScreen({high.x, low.y, 0}), {0, 1}, {1, 0},
                withAlpha(IM_COL32_WHITE, opacity));
  draw.PopClipRect();
}

void MapView::drawPicture(Ui& ui, const MapImage& image) {
  const Point low = toWorld({frame_.min.x, frame_.max.y});
  const Point high = toWorld({frame_.max.x, frame_.min.y});
  const auto uv = [&](double x, double y) {
    const Point offset = Point{x, y, 0} - cornerOf(geometry_);
    return ImVec2(static_cast<float>(offset.x / extentOf(geometry_).x),
                  static_cast<float>(offset.y / extentOf(geometry_).y));
  };
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  if (image.values.empty()) {
    draw.AddRectFilled(frame_.min, frame_.max, ui.theme.field);
  } else {
    ImTextureID texture = texture_.get(ui.textures, image);
    if (texture_.hasGaps()) drawChequers(ui, frame_);
    draw.AddImage(texture, frame_.min, frame_.max, uv(low.x, high.y), uv(high.x, low.y));
  }
  draw.AddRect(frame_.min - ImVec2(1, 1), frame_.max + ImVec2(1, 1), ui.theme.line);
  drawXTicks(ui, frame_, low.x, high.x, ticksFor(ui, low.x, high.x, frame_.size().x, true));
  drawYTicks(ui, frame_, low.y, high.y, ticksFor(ui, low.y, high.y, frame_.size().y / 1.8F, false));
  if (image.scale.hasRamp())
    drawColourBar(ui, frame_, image.scale,
                  image.values.empty() ? std::pair(HUGE_VALF, -HUGE_VALF) : texture_.range());
}

MapView::Pointer MapView::draw(Ui& ui, const std::string& name, ImVec2 size, const MapImage& image,
                               bool panning) {
  if (image.geometry != geometry_) zoom_ = 1;
  geometry_ = image.geometry;
  const Rect area{ImGui::GetCursorScreenPos(), ImGui::GetCursorScreenPos() + ImMax(size, {16, 16})};
  layOut(ui, area, image);

  ImGui::SetCursorScreenPos(frame_.min);
  ImGui::SetNextItemAllowOverlap();
  ImGui::InvisibleButton(name.c_str(), frame_.size(), ImGuiButtonFlags_MouseButtonMask_);
  ui.mark(name);
  offerSteering(ui, name, frame_, static_cast<float>(scale_ * geometry_.cell.x));
  panning = panning || ImGui::IsKeyDown(ImGuiKey_Space);
  Pointer pointer{toWorld(ImGui::IsMousePosValid() ? ImGui::GetMousePos() : frame_.min),
                  ImGui::IsItemHovered(ImGuiHoveredFlags_NoNavOverride),
                  !panning && ImGui::IsItemActivated() && ImGui::IsMouseDown(0),
                  !panning && ImGui::IsItemActive() && ImGui::IsMouseDown(0)};
  pointer.position.z = geometry_.centre({0, 0, image.slice}).z;
  if (pointer.hovering) ui.readout = readoutAt(image, pointer.position);
  if (pointer.hovering && panning) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeAll);
  navigate(ui, panning, pointer.hovering);
  layOut(ui, area, image);
  drawPicture(ui, image);

  if (zoom_ > 1) {
    ImGui::SetCursorScreenPos({frame_.max.x - metrics::control - 6, frame_.min.y + 6});
    if (button(ui, name + " fit", {icon::fit, "", "Show the whole grid"})) zoom_ = 1;
  }
  ImGui::SetCursorScreenPos(area.min);
  ImGui::Dummy(area.size());
  return pointer;
}

}  // namespace geoloom::app
