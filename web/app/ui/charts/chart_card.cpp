#include "app/ui/charts/chart_card.hpp"

#include "app/running/legend.hpp"
#include "app/ui/charts/figure_table.hpp"
#include "app/ui/charts/model_handles.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

/// Returns the name of a newly chosen chart.
std::optional<std::string> drawTitle(Ui& ui, const std::string& name,
                                     const std::vector<Chart>& charts, const Chart& chart,
                                     const std::string& owner) {
  const std::string title = shortened(concat(owner, owner.empty() ? "" : ": ", chart.name,
                                             chart.subject.empty() ? "" : " ", chart.subject),
                                      ImGui::GetContentRegionAvail().x - 28, ui.fonts.bold);
  ImGui::SetCursorPos(ImGui::GetCursorPos() - ImVec2(6, 5));
  const bool pressed = button(ui, name,
                              {.tip = "Choose another chart",
                               .look = Look::plain,
                               .width = textWidth(title, ui.fonts.bold) + 34,
                               .height = 24});
  const Rect box = ui.controls[name];
  describeFocus(ui, "chart", "list, " + title);
  drawText(ui.fonts.bold, {box.min.x + 6, box.centre().y}, {0, 0.5F}, ui.theme.text, title);
  drawText(nullptr, {box.max.x - 6, box.centre().y}, {1, 0.5F}, ui.theme.dim, icon::down);
  std::optional<std::string> chosen;
  popupBelow(name.c_str(), pressed, [&] {
    for (const Chart& each : charts) {
      if (listItem(ui, concat(name, '/', each.name), each.name, 220, &each == &chart))
        chosen = each.name;
    }
    if (chosen) ImGui::CloseCurrentPopup();
  });
  return chosen;
}

}  // namespace

void ChartCard::drawDiagram(Ui& ui, const Chart& chart, const std::string& name,
                            Workspace* workspace) {
  const Shown& shown = chart.diagram;
  const Geometry& geometry = shown.output->geometry;
  MapImage image{shown.result, geometry, shown.values(), {}, geometry.size.z / 2};
  if (seen_.changeTo(image)) scale_ = diagramScale(chart.colours, shown.values());
  image.scale = scale_;
  map_.draw(ui, name + " map", ImGui::GetContentRegionAvail(), image, true);
  if (workspace != nullptr) drawEllipse(ui, *workspace, map_, name);
}

void ChartCard::draw(Ui& ui, const std::vector<Chart>& charts, size_t usual, Workspace* workspace) {
  if (charts.empty()) return;
  const auto named = std::find_if(charts.begin(), charts.end(), [&](const Chart& each) {
    return chartWord(each.name) == chartWord(chosen);
  });
  const Chart& chart = named != charts.end() ? *named : charts[std::min(usual, charts.size() - 1)];
  current_ = chart.name;
  const std::string name = concat(workspace != nullptr ? "chart " : "compared chart ", usual);
  chosen = drawTitle(ui, name, charts, chart, owner).value_or(chosen);
  if (chart.diagram.output != nullptr) return drawDiagram(ui, chart, name, workspace);
  if (!chart.figures.rows.empty()) return drawFigures(ui, chart.figures);
  const std::optional<PlotFrame> frame = drawPlot(ui, chart, frozen_);
  frozen_ = frame && workspace != nullptr && drawVariogramHandles(ui, *workspace, chart, *frame)
                ? frame
                : std::nullopt;
}

}  // namespace geoloom::app
