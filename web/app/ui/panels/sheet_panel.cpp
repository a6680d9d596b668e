#include "app/ui/panels/sheet_panel.hpp"

#include <algorithm>
#include <cmath>

#include "app/running/legend.hpp"
#include "app/ui/maps/palette.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

ColourScale sheetScale(const std::string& key, const Grid& grid) {
  if (key == "regions") return {paletteOf(grid)};
  const Summary range = summarize(grid.values);
  if (key == "angles")
    return {{}, std::fmin(range.min, -90), std::fmax(range.max, 90), Ramp::diverging};
  return range.min < 0 || range.max > 1 ? scaleOfValues(grid.values) : ColourScale{};
}

void drawSheetButtons(Ui& ui, Workspace& workspace, const std::string& key) {
  alignRight(3 * metrics::control + 4);
  if (button(ui, "sheet example", {icon::example, "", "Start from an example", Look::plain}))
    drawExampleSheet(workspace, key);
  ImGui::SameLine(0, 2);
  if (button(ui, "open sheet",
             {icon::open, "", "Open a map from a file, or drop one on the page", Look::plain}))
    ui.session.bridge.tell("pick");
  ImGui::SameLine(0, 2);
  if (button(
          ui, "clear sheet",
          {icon::trash, "", "Do without", Look::plain, workspace.project.job.inputs.contains(key)}))
    clearSheet(workspace, key);
}

/// Dashes along the image's x axis, as it is turned and scaled at each place.
void drawGrain(const Workspace& workspace, const MapView& map, const MapImage& image) {
  constexpr float apart = 26;
  const double rotation = std::get<double>(workspace.valueOf("rotation").value_or(0.0));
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
    const int region = classIndex(image.scale.classes, value);
    const double angle =
        rotation + (region < 0 ? value : regionSetting(workspace, "regionAngles", region));
    const double half = std::clamp(
        7 * (region < 0 ? 1 : regionSetting(workspace, "regionScales", region)), 3.0, 12.0);
    const ImVec2 along{static_cast<float>(half * std::cos(angle * degree)),
                       static_cast<float>(half * std::sin(angle * degree))};
    draw.AddLine(at - along, at + along, IM_COL32(255, 255, 255, 170), 3.5F);
    draw.AddLine(at - along, at + along, IM_COL32(30, 34, 40, 255), 1.5F);
  });
}

void drawRegionSlider(Ui& ui, Workspace& workspace, size_t region, const char* key,
                      SliderSpec spec) {
  const bool isAngle = std::string_view(key) == "regionAngles";
  double value = regionSetting(workspace, key, region);
  label(isAngle ? "Turn" : "Scale", ui.theme.text, nullptr, 38);
  ImGui::SameLine(0, 2);
  if (slider(ui, isAngle ? "region angle" : "region scale", value, spec))
    setRegionSetting(workspace, key, region, value);
  ImGui::SameLine(0, 2);
  label(isAngle ? concat(value, "°") : concat("× ", value), ui.theme.dim, ui.fonts.small, 42);
}

}  // namespace

GridInput SheetPanel::gridOf(const Workspace& workspace, const std::string& key) {
  const Inputs& inputs = workspace.project.job.inputs;
  if (const auto found = inputs.find(key); found != inputs.end())
    return std::get<GridInput>(found->second);
  Geometry plan = workspace.geometry();
  plan.size.z = 1;
  if (!blank_ || blank_->name != key || blank_->geometry != plan)
    blank_ = std::make_shared<const Grid>(blankSheet(key, plan));
  return blank_;
}

std::optional<float> SheetPanel::paintFor(const std::string& key, Point move) const {
  if (key == "soft") return static_cast<float>(std::clamp<double>(soft_, scale_.low, scale_.high));
  if (key == "regions" || key == "start")
    return scale_.classes.empty() ? std::nullopt : std::optional(scale_.classes[region_].value);
  if (!combs_ || painter_.fills()) return angle_;
  // A shorter move has no direction to speak of.
  if (length(move) < 4) return std::nullopt;
  return static_cast<float>(std::round(std::remainder(std::atan2(-move.y, move.x) / degree, 180)));
}

void SheetPanel::drawClassLines(Ui& ui, Workspace& workspace) {
  if (scale_.classes.empty()) return;
  if (const auto chosen = drawClassButtons(ui, scale_.classes, scale_.classes[region_].value,
                                           ImGui::GetContentRegionAvail().x)) {
    region_ = *chosen;
    painter_.takeBrush();
  }
  ImGui::NewLine();
  if (workspace.sheet == "start")
    return label(sheets[3].hint, ui.theme.dim, ui.fonts.small, ImGui::GetContentRegionAvail().x);
  if (workspace.project.job.grid("regions") == nullptr)
    return label(sheets[0].hint, ui.theme.dim, ui.fonts.small, ImGui::GetContentRegionAvail().x);
  const float width = std::max(30.F, ImGui::GetContentRegionAvail().x / 2 - 88);
  drawRegionSlider(ui, workspace, region_, "regionAngles", {-90, 90, 5, width});
  ImGui::SameLine(0, 4);
  drawRegionSlider(ui, workspace, region_, "regionScales", {0.5, 2, 0.05, width});
}

void SheetPanel::drawAngleLines(Ui& ui) {
  toggle(ui, "comb", combs_);
  ImGui::SameLine();
  label("Follow the stroke", ui.theme.text);
  if (combs_ && !painter_.fills())
    return label(sheets[1].hint, ui.theme.dim, ui.fonts.small, ImGui::GetContentRegionAvail().x);
  if (drawValueSlider(ui, scale_, angle_)) painter_.takeBrush();
}

void SheetPanel::drawSoftLines(Ui& ui, Workspace& workspace) {
  soft_ = paintFor("soft", {}).value_or(0);
  if (drawValueSlider(ui, scale_, soft_)) painter_.takeBrush();
  const std::vector<Category> palette = workspace.palette();
  if (palette.empty()) return label("The local mean of the variable", ui.theme.text);
  label(workspace.valueOf("forward") == Value(std::string("seismic")) ? "Seismic amplitudes, from"
                                                                      : "The chance of",
        ui.theme.text);
  ImGui::SameLine();
  std::vector<std::string> names(palette.size());
  std::transform(palette.begin(), palette.end(), names.begin(),
                 [](const Category& each) { return each.name; });
  const double current =
      std::get<double>(workspace.valueOf("softClass").value_or(1.0 * palette.back().value));
  if (const auto chosen = dropDown(ui, "soft class", valueLabel({palette}, current), names, 150))
    workspace.set("softClass", 1.0 * palette[*chosen].value);
}

void SheetPanel::draw(Ui& ui, Workspace& workspace, const Sheet& sheet) {
  const std::string key = sheet.key;
  if (!ui.session.scope) drawSheetButtons(ui, workspace, key);

  const GridInput grid = gridOf(workspace, key);
  if (std::exchange(scaled_, grid) != grid) scale_ = sheetScale(key, *grid);
  if (key == "soft" && workspace.palette().empty() && workspace.image() != nullptr &&
      workspace.valueOf("forward") != Value(std::string("seismic")))
    scale_ = imageScale(workspace);
  if (key == "start") scale_ = {workspace.palette()};
  region_ = std::min(region_, std::max<size_t>(scale_.classes.size(), 1) - 1);
  const Geometry& geometry = grid->geometry;
  slice_ = std::min(slice_, geometry.size.z - 1);
  const MapImage image{grid, geometry, grid->values, scale_, slice_};
  if (VolumeView::isOn(geometry, look_)) {
    volume_.draw(ui, "sheet", ImGui::GetContentRegionAvail(), image, look_, slice_, {sheet.label});
    return;
  }
  painter_.drawTools(ui);
  const float footer = (metrics::control + 6) * (geometry.isVolume() ? 3 : 2);
  const MapView::Pointer pointer = map_.draw(
      ui, "sheet", ImGui::GetContentRegionAvail() - ImVec2(0, footer), image, painter_.pans());
  if (key == "regions" || key == "angles") drawGrain(workspace, map_, image);
  if (auto painted = painter_.use(grid, slice_, map_, pointer,
                                  [&](Point move) { return paintFor(key, move); })) {
    if (key == "regions") painted->classes = scale_.classes;
    setSheet(workspace, key, std::move(*painted));
  }
  drawSliceLine(ui, "sheet slice", geometry, look_, slice_);
  if (key == "regions" || key == "start") drawClassLines(ui, workspace);
  if (key == "angles") drawAngleLines(ui);
  if (key == "soft") drawSoftLines(ui, workspace);
}

}  // namespace geoloom::app
