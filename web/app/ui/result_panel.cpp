#include "app/ui/result_panel.hpp"

#include <algorithm>

#include "app/state/legend.hpp"
#include "app/ui/icons.hpp"
#include "app/ui/image_panel.hpp"
#include "app/ui/widgets.hpp"

namespace geoloom::app {
namespace {

void drawOutputTabs(Ui& ui, Workspace& workspace) {
  View& view = workspace.project.view;
  const std::vector<OutputSpec>& outputs = workspace.method().outputs;
  for (const OutputSpec& spec : outputs) {
    const bool isMain = &spec == &outputs.front();
    // With one realization, the summaries show as what more of them would give.
    if (!workspace.offers(spec.name) && workspace.realizations() > 1) continue;
    if (spec.name == "probabilities" && workspace.palette().empty()) continue;
    const std::string name = isMain ? "" : spec.name;
    const ButtonSpec tab{nullptr, spec.label, isMain ? "" : spec.help,
                         view.output == name ? Look::selected : Look::plain,
                         workspace.offers(spec.name)};
    if (!isMain) sameLineIfRoom(widthOf(tab), 2);
    if (button(ui, "view " + spec.name, tab) && view.output != name)
      view = {name, name == "probabilities" ? 1 : 0, view.slice};
  }
}

void drawPager(Ui& ui, Workspace& workspace) {
  int& layer = workspace.project.view.layer;
  const int count = workspace.realizations();
  const float width = textWidth(concat(count, " of ", count)) + 12;
  if (button(ui, "previous",
             {icon::left, "", "Previous realization (,)", Look::plain, count > 1}) ||
      shortcut(ImGuiKey_Comma))
    layer = (layer + count - 1) % count;
  ImGui::SameLine(0, 0);
  ImGui::Dummy({width, metrics::control});
  drawText(nullptr, (ImGui::GetItemRectMin() + ImGui::GetItemRectMax()) / 2, {0.5F, 0.5F},
           ui.theme.text, concat(layer + 1, " of ", count));
  ImGui::SameLine(0, 0);
  if (button(ui, "next", {icon::right, "", "Next realization (.)", Look::plain, count > 1}) ||
      shortcut(ImGuiKey_Period))
    layer = (layer + 1) % count;
}

/// The line under the tabs: which layer is on show, and the classes' colours.
void drawLayerLine(Ui& ui, Workspace& workspace, const Shown& shown) {
  const Output& output = *shown.output;
  if (workspace.project.view.output.empty()) {
    drawPager(ui, workspace);
  } else if (output.name == "probabilities") {
    if (const auto chosen =
            dropDown(ui, "probability class", output.layers[shown.layer], output.layers, 160)) {
      workspace.project.view.layer = static_cast<int>(*chosen);
    }
  } else {
    label(concat("Over ", workspace.realizations(), " realizations"), ui.theme.dim);
  }
  float needed = 0;
  for (const Category& category : output.classes)
    needed += 28 + textWidth(category.name, ui.fonts.small);
  ImGui::SameLine();
  const float room = ImGui::GetContentRegionAvail().x;
  // The palette beside the map has the same colours, so crowded names may go.
  const float each = room / static_cast<float>(std::max<size_t>(output.classes.size(), 1));
  ImGui::Dummy({std::max(0.F, room - needed), metrics::control});
  for (const Category& category : output.classes) {
    const float width = needed <= room ? 28 + textWidth(category.name, ui.fonts.small) : each;
    ImGui::SameLine(0, 0);
    ImGui::Dummy({width, metrics::control});
    tooltip(category.name);
    const ImVec2 key =
        ImGui::GetItemRectMin() + ImVec2(std::min(16.F, width / 2), metrics::control / 2);
    ImGui::GetWindowDrawList()->AddRectFilled(key - ImVec2(5, 5), key + ImVec2(5, 5),
                                              opaquePixel(category.colour), 2);
    if (width > 48)
      drawText(ui.fonts.small, key + ImVec2(10, 0), {0, 0.5F}, ui.theme.dim,
               shortened(category.name, width - 27, ui.fonts.small));
  }
}

/// Veils a result that no longer belongs to the job, and says why.
void drawVeil(const Ui& ui, Rect area, const std::string& text, bool isError) {
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.AddRectFilled(area.min, area.max, withAlpha(ui.theme.card, 0.55F));
  const ImVec2 padding{14, 10};
  const float wrap = std::min(area.size().x - 48, 380.F);
  const ImVec2 half = ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap) / 2;
  const ImVec2 corner{std::floor(area.centre().x - half.x), std::floor(area.centre().y - half.y)};
  draw.AddRectFilled(corner - padding, corner + half * 2 + padding,
                     isError ? ui.theme.errorTint : ui.theme.card, 8);
  draw.AddRect(corner - padding, corner + half * 2 + padding,
               isError ? withAlpha(ui.theme.error, 0.4F) : ui.theme.line, 8);
  draw.AddText(nullptr, 0, corner, isError ? ui.theme.error : ui.theme.text, text.c_str(), nullptr,
               wrap);
}

void explainStaleness(const Ui& ui, const Workspace& workspace, Rect area) {
  const Runner& runner = workspace.runner;
  const Job& job = workspace.project.job;
  const std::string error = runner.errorOf(job);
  if (!error.empty()) return drawVeil(ui, area, error, true);
  // A glimpse of the run may stand in for a realization, but for nothing else.
  const bool isGlimpse = runner.resultJob().method.empty() && workspace.viewedRealization();
  if (runner.isRunning() && !runner.holds(workspace.viewedRealization()) && !isGlimpse) {
    return drawVeil(ui, area, concat("Simulating… ", std::floor(100 * runner.progress()), '%'),
                    false);
  }
  if (runner.isRunning() || runner.isCurrent(job)) return;
  if (runner.wasCancelled(job))
    return drawVeil(ui, area, "Cancelled. Press Run to start again.", false);
  if (!runner.live && runner.resultJob() != job)
    drawVeil(ui, area, "The inputs have changed. Press Run.", false);
}

}  // namespace

void ResultPanel::refresh(const Workspace& workspace) {
  const std::optional<Shown> shown = workspace.shown();
  const std::optional<Shown> realization = workspace.shownRealization();
  if (!shown || !realization || (shown->output == shown_.output && shown->layer == shown_.layer))
    return;
  shown_ = *shown;
  scale_ = resultScale(workspace, shown_);
  dataScale_ = resultScale(workspace, *realization);
  // A preview belongs to no job, and leaves the charts as they are.
  if (!workspace.runner.resultJob().method.empty()) charts_ = makeCharts(workspace);
}

void ResultPanel::draw(Ui& ui, Workspace& workspace, std::optional<float> paint) {
  drawOutputTabs(ui, workspace);
  refresh(workspace);
  if (shown_.output == nullptr) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    return explainStaleness(ui, workspace, {corner, corner + ImGui::GetContentRegionAvail()});
  }
  drawLayerLine(ui, workspace, shown_);
  refresh(workspace);

  const Geometry& geometry = shown_.output->geometry;
  int& slice = workspace.project.view.slice;
  const MapImage image{shown_.result, geometry, shown_.values(), scale_,
                       std::min(slice, geometry.size.z - 1)};
  const float footer = (metrics::control + 6) * (geometry.isVolume() ? 2 : 1);
  const MapView::Pointer pointer =
      map_.draw(ui, "result", ImGui::GetContentRegionAvail() - ImVec2(0, footer), image, false);
  const Rect area{ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};

  const Shown realization = workspace.shownRealization().value_or(shown_);
  const Int3 cell = geometry.locate(pointer.position).value_or(Int3{});
  const double under = toDigits(realization.values()[flatIndex(geometry.size, cell)], 3);
  points_.handle(ui, workspace, map_, image, pointer, paint ? toDigits(*paint, 9) : under);
  drawPoints(ui, map_, image, workspace.data(),
             workspace.palette().empty() ? dataScale_ : ColourScale{workspace.palette()},
             points_.selected());
  explainStaleness(ui, workspace, area);
  if (workspace.runner.isCurrent(workspace.project.job)) slice = image.slice;
  if (int moved = image.slice; geometry.isVolume()) {
    drawSliceSlider(ui, "slice", geometry, moved);
    if (moved != image.slice) slice = moved;
  }
  points_.drawFields(ui, workspace, dataScale_);
}

}  // namespace geoloom::app
