#include "app/ui/panels/overlay_panel.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/document/inputs.hpp"
#include "app/document/painting.hpp"
#include "app/document/settings.hpp"
#include "app/running/legend.hpp"
#include "app/ui/maps/palette.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

using Brush = Overlay::Brush;

ColourScale overlayScale(const Overlay& overlay, const Grid& grid) {
  if (overlay.brush == Brush::ownClasses) return {paletteOf(grid)};
  const Summary range = summarize(grid.values);
  if (overlay.brush == Brush::direction)
    return {{}, std::fmin(range.min, -90), std::fmax(range.max, 90), Ramp::diverging};
  return range.min < 0 || range.max > 1 ? scaleOfValues(grid.values) : ColourScale{};
}

void drawOverlayButtons(Ui& ui, Workspace& workspace, const Overlay& overlay) {
  alignRight(3 * metrics::control + 4);
  if (button(ui, "overlay example", {icon::example, "", "Start from an example", Look::plain}))
    drawExampleOverlay(ui.session, overlay);
  ImGui::SameLine(0, 2);
  if (button(ui, "open overlay",
             {icon::open, "", "Open a map from a file, or drop one on the page", Look::plain}))
    ui.session.bridge.tell("pick");
  ImGui::SameLine(0, 2);
  if (button(ui, "clear overlay",
             {icon::trash, "", "Do without", Look::plain,
              !workspace.step().input(overlay.input).empty()}))
    removeInput(workspace, overlay.input);
}

/// Dashes along the image's x axis, as it is turned and scaled at each place.
void drawGrain(const Job& job, const Overlay& overlay, const MapView& map, const MapImage& image) {
  constexpr float apart = 26;

  const ImVec2 count = map.frame().size() / apart;
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  Box::of({static_cast<int>(count.x), static_cast<int>(count.y), 1}).forEach([&](Int3 place) {
    const ImVec2 share{(static_cast<float>(place.x) + 0.5F) / std::floor(count.x),
                       (static_cast<float>(place.y) + 0.5F) / std::floor(count.y)};
    const ImVec2 at = map.frame().min + map.frame().size() * share;
    const Point cells = image.geometry.toCells(map.toWorld(at));
    const Int3 cell{static_cast<int>(std::lround(cells.x)), static_cast<int>(std::lround(cells.y)),
                    image.slice};
    if (!contains(image.geometry.size, cell)) return;
    const float value = image.values[flatIndex(image.geometry.size, cell)];
    if (std::isnan(value)) return;
    const auto [angle, scale] = overlay.grain(job, value, classIndex(image.scale.classes, value));
    const double half = std::clamp(7 * scale, 3.0, 12.0);
    const ImVec2 along{static_cast<float>(half * std::cos(angle * degree)),
                       static_cast<float>(half * std::sin(angle * degree))};
    draw.AddLine(at - along, at + along, IM_COL32(255, 255, 255, 170), 3.5F);
    draw.AddLine(at - along, at + along, IM_COL32(30, 34, 40, 255), 1.5F);
  });
}

void drawClassSlider(Ui& ui, Workspace& workspace, const Parameter& parameter, size_t index,
                     float width) {
  Numbers list = std::get<Numbers>(workspace.valueOf(parameter.key()).value_or(Numbers{}));
  list.resize(std::max(list.size(), index + 1), parameter.neutral.value_or(0));
  label(parameter.sliderLabel, ui.theme.text, nullptr, 38);
  ImGui::SameLine(0, 2);
  const bool isFactor = parameter.neutral == 1;
  if (slider(ui, isFactor ? "region scale" : "region angle", list[index],
             {parameter.sliderLow, parameter.sliderHigh, isFactor ? 0.05 : 5, width}))
    setParameter(workspace, parameter.key(), list);
  ImGui::SameLine(0, 2);
  label(isFactor ? concat("× ", list[index]) : concat(list[index], "°"), ui.theme.dim,
        ui.fonts.small, 42);
}

void drawHint(const Ui& ui, const Overlay& overlay) {
  label(overlay.hint, ui.theme.dim, ui.fonts.small, ImGui::GetContentRegionAvail().x);
}

}  // namespace

GridInput OverlayPanel::gridOf(const Workspace& workspace, const Overlay& overlay) {
  const std::string key = overlay.input;
  const Inputs& inputs = workspace.job().inputs;
  if (const auto found = inputs.find(key); found != inputs.end())
    return std::get<GridInput>(found->second);
  Geometry plan = workspace.geometry();
  plan.size.z = 1;
  if (!blank_ || blank_->name != key || blank_->geometry != plan)
    blank_ = std::make_shared<const Grid>(blankOverlay(overlay, plan));
  return blank_;
}

std::optional<float> OverlayPanel::paintFor(const Overlay& overlay, Point move) const {
  if (overlay.brush == Brush::value)
    return static_cast<float>(std::clamp<double>(value_, scale_.low, scale_.high));
  if (overlay.brush != Brush::direction)
    return scale_.classes.empty() ? std::nullopt : std::optional(scale_.classes[region_].value);
  if (!combs_ || painter_.fills()) return angle_;
  // A shorter move has no direction to speak of.
  if (length(move) < 4) return std::nullopt;
  return static_cast<float>(std::round(std::remainder(std::atan2(-move.y, move.x) / degree, 180)));
}

void OverlayPanel::drawClassLines(Ui& ui, Workspace& workspace, const Overlay& overlay) {
  if (scale_.classes.empty()) return;
  if (const auto chosen = drawClassButtons(ui, scale_.classes, scale_.classes[region_].value,
                                           ImGui::GetContentRegionAvail().x)) {
    region_ = *chosen;
    painter_.takeBrush();
  }
  ImGui::NewLine();
  const std::vector<const Parameter*> sliders = classSliders(workspace.method(), overlay);
  if (sliders.empty() || !workspace.job().has(overlay.input)) return drawHint(ui, overlay);
  const float width =
      std::max(30.F, ImGui::GetContentRegionAvail().x / static_cast<float>(sliders.size()) - 88);
  for (const Parameter* parameter : sliders) {
    if (parameter != sliders.front()) ImGui::SameLine(0, 4);
    drawClassSlider(ui, workspace, *parameter, region_, width);
  }
}

void OverlayPanel::drawAngleLines(Ui& ui, const Overlay& overlay) {
  toggle(ui, "comb", combs_);
  ImGui::SameLine();
  label("Follow the stroke", ui.theme.text);
  if (combs_ && !painter_.fills()) return drawHint(ui, overlay);
  if (drawValueSlider(ui, scale_, angle_)) painter_.takeBrush();
}

void OverlayPanel::drawValueLines(Ui& ui, Workspace& workspace, const Overlay& overlay) {
  value_ = paintFor(overlay, {}).value_or(0);
  if (drawValueSlider(ui, scale_, value_)) painter_.takeBrush();
  const std::vector<Category> palette = workspace.palette();
  const Parameter* choice = palette.empty() ? nullptr : classChoice(workspace.method(), overlay);
  label(overlay.caption != nullptr ? overlay.caption(workspace.job(), choice != nullptr) : "",
        ui.theme.text);
  if (choice == nullptr) return;
  ImGui::SameLine();
  const Values& given = workspace.job().parameters;
  const std::optional<double> current = given.get(NumberKey{choice->signature.name});
  const bool isLost = !current && workspace.step().settings.contains(choice->key());
  if (const auto chosen = dropDown(
          ui, "soft class",
          isLost ? "Choose a class" : valueLabel({palette}, current.value_or(palette.back().value)),
          classNames(palette), 150))
    setParameter(workspace, choice->key(), 1.0 * palette[*chosen].value);
}

void OverlayPanel::draw(Ui& ui, Workspace& workspace, const Overlay& overlay) {
  if (!ui.session.scope) drawOverlayButtons(ui, workspace, overlay);

  const GridInput grid = gridOf(workspace, overlay);
  if (std::exchange(scaled_, grid) != grid) scale_ = overlayScale(overlay, *grid);
  if (overlay.sharesUnits != nullptr && overlay.sharesUnits(workspace.job()) &&
      workspace.palette().empty() && workspace.image() != nullptr)
    scale_ = imageScale(workspace);
  if (overlay.brush == Brush::imageClasses) scale_ = {workspace.palette()};
  region_ = std::min(region_, std::max<size_t>(scale_.classes.size(), 1) - 1);
  const Geometry& geometry = grid->geometry;
  slice_ = std::min(slice_, geometry.size.z - 1);
  const MapImage image{grid, geometry, grid->values, scale_, slice_};
  if (VolumeView::isOn(geometry, look_)) {
    volume_.draw(ui, "overlay", ImGui::GetContentRegionAvail(), image, look_, slice_,
                 {overlay.label});
    return;
  }
  painter_.drawTools(ui);
  const float footer = (metrics::control + 6) * (geometry.isVolume() ? 3 : 2);
  const MapView::Pointer pointer = map_.draw(
      ui, "overlay", ImGui::GetContentRegionAvail() - ImVec2(0, footer), image, painter_.pans());
  if (overlay.grain != nullptr) drawGrain(workspace.job(), overlay, map_, image);
  if (auto painted = painter_.use(grid, slice_, map_, pointer,
                                  [&](Point move) { return paintFor(overlay, move); })) {
    if (overlay.brush == Brush::ownClasses) painted->classes = scale_.classes;
    setOverlay(ui.session, overlay, std::move(*painted));
  }
  drawSliceLine(ui, "overlay slice", geometry, look_, slice_);
  if (overlay.brush == Brush::direction) return drawAngleLines(ui, overlay);
  if (overlay.brush == Brush::value) return drawValueLines(ui, workspace, overlay);
  drawClassLines(ui, workspace, overlay);
}

}  // namespace geoloom::app
