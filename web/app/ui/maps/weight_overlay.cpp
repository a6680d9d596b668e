#include "app/ui/maps/weight_overlay.hpp"

#include <numeric>

#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

constexpr double leastShown = 0.004;
constexpr size_t mostLabels = 5;

void drawLabel(const Ui& ui, ImVec2 centre, double weight) {
  const std::string text = concat(std::round(100 * weight), '%');
  const ImVec2 half{textWidth(text, ui.fonts.small) / 2 + 3, 8};
  ImGui::GetWindowDrawList()->AddRectFilled(centre - half, centre + half,
                                            withAlpha(ui.theme.card, 0.92F), 4);
  drawText(ui.fonts.small, centre, {0.5F, 0.5F}, weight < 0 ? ui.theme.error : ui.theme.text, text);
}

}  // namespace

void drawWeights(Ui& ui, Workspace& workspace, const MapView& map, const Geometry& geometry,
                 Point pointer) {
  const std::optional<Int3> cell = geometry.locate(pointer);
  if (!cell || !workspace.runner.isCurrent(workspace.resolved())) return;
  const WeightProbe::Answer* answer =
      workspace.weights.ask(workspace.job(), geometry.centre(*cell));
  if (answer == nullptr) return;
  const Table& table = answer->weights;
  const Numbers weights = table.column("weight");
  std::vector<size_t> order(weights.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](size_t i) { return !(std::abs(weights[i]) >= leastShown); });
  std::sort(order.begin(), order.end(),
            [&](size_t a, size_t b) { return std::abs(weights[a]) > std::abs(weights[b]); });

  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.PushClipRect(map.frame().min, map.frame().max, true);
  const ImVec2 target = map.toScreen(answer->place);
  const auto placeOf = [&](size_t i) {
    return map.toScreen({table.at(i, "x"), table.at(i, "y"), 0});
  };
  const auto radiusOf = [&](size_t i) {
    return static_cast<float>(std::max(4.0, 30 * std::sqrt(std::min(std::abs(weights[i]), 2.0))));
  };
  for (const size_t i : order) {
    const ImU32 colour = weights[i] < 0 ? IM_COL32(255, 110, 110, 255) : IM_COL32_WHITE;
    draw.AddLine(target, placeOf(i), withAlpha(colour, 0.45F));
    draw.AddCircleFilled(placeOf(i), radiusOf(i), withAlpha(colour, 0.25F));
    draw.AddCircle(placeOf(i), radiusOf(i), colour, 0, 1.5F);
  }
  // Labels point away from the target, and one that would cover another is left out.
  std::vector<ImVec2> taken;
  for (const size_t i : std::span(order).first(std::min(mostLabels, order.size()))) {
    const ImVec2 away = placeOf(i) - target;
    const ImVec2 at =
        placeOf(i) + away * ((radiusOf(i) + 14) / std::max(1.F, std::hypot(away.x, away.y)));
    if (std::any_of(taken.begin(), taken.end(), [&](ImVec2 other) {
          return std::abs(other.x - at.x) < 32 && std::abs(other.y - at.y) < 16;
        }))
      continue;
    drawLabel(ui, taken.emplace_back(at), weights[i]);
  }
  draw.PopClipRect();
  ui.readout += concat("  ·  ", counted(weights.size(), "weight"), " that sum to ",
                       rounded(std::accumulate(weights.begin(), weights.end(), 0.0), 3));
}

}  // namespace geoloom::app
