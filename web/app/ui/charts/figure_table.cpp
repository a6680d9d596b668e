#include "app/ui/charts/figure_table.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

/// A mean of whole numbers gets one decimal.
std::string withDecimals(double value, int decimals) {
  if (std::isnan(value)) return "–";
  if (decimals == Figures::asNeeded) {
    const double size = std::abs(value);
    if (size >= 1e6 || (size > 0 && size < 0.01)) return rounded(value, 3);
    if (size >= 100) value = std::round(value);
    decimals = value == std::floor(value) ? 0 : size >= 10 ? 1 : 3;
  }
  char text[48];
  std::snprintf(text, sizeof text, "%.*f",
                decimals == 0 && value != std::floor(value) ? 1 : decimals, value);
  return text;
}

/// At the left of the last item. Where it is too wide, as on a phone, it takes the small font.
void drawRowLabel(const Ui& ui, const std::string& text, float width) {
  ImFont* font = textWidth(text) > width ? ui.fonts.small : nullptr;
  drawText(font, ImGui::GetItemRectMin() + ImVec2(0, ImGui::GetItemRectSize().y / 2), {0, 0.5F},
           ui.theme.text, shortened(text, width, font));
}

}  // namespace

void drawFigures(Ui& ui, const Figures& figures) {
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  if (ImGui::BeginChild("figures", {0, 0}, 0, ImGuiWindowFlags_NavFlattened)) {
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const auto columns = static_cast<float>(figures.columns.size());
    float wanted = std::clamp(0.56F * room.x / columns, 62.F, 84.F);
    for (const std::string& heading : figures.columns)
      wanted = std::max(
          wanted, std::min(textWidth(heading, ui.fonts.small) + 12, 0.72F * room.x / columns));
    const float each = std::min(wanted, 0.8F * room.x / columns);
    const float height =
        std::floor(std::clamp(room.y / static_cast<float>(figures.rows.size() + 1), 22.F, 32.F));
    const auto line = [&](ImFont* font, ImU32 colour, const std::vector<std::string>& cells) {
      ImGui::Dummy({room.x, height});
      const ImVec2 end = ImGui::GetItemRectMax();
      ImGui::GetWindowDrawList()->AddLine({end.x - room.x, end.y - 1}, {end.x, end.y - 1},
                                          ui.theme.line);
      for (size_t i = 0; i < cells.size(); ++i) {
        const float after = columns - 1 - static_cast<float>(i);
        drawText(font, {end.x - 4 - each * after, end.y - height / 2}, {1, 0.5F}, colour,
                 shortened(cells[i], each + 2, font));
      }
    };
    line(ui.fonts.small, ui.theme.dim, figures.columns);
    for (const Figures::Row& row : figures.rows) {
      std::vector<std::string> cells(row.values.size());
      std::transform(row.values.begin(), row.values.end(), cells.begin(),
                     [&](double value) { return withDecimals(value, row.decimals); });
      line(nullptr, ui.theme.text, cells);
      tooltip(row.help);
      drawRowLabel(ui, row.label, room.x - each * (columns - 1) - textWidth(cells.front()) - 12);
    }
  }
  ImGui::EndChild();
  ImGui::PopStyleVar();
}

}  // namespace geoloom::app
