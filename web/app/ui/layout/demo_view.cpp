#include "app/ui/layout/demo_view.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/ui/panels/form.hpp"
#include "app/ui/panels/method_choice.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

constexpr float narrowestCard = 280;
constexpr float shortestMapCard = 250;
constexpr float chartCardHeight = 230;

using DrawCard = std::function<void(ImVec2 size)>;

int columnsFor(float width, size_t cards) {
  const int most = std::clamp(static_cast<int>((width + gutter) / (narrowestCard + gutter)), 1, 3);
  const int count = static_cast<int>(cards);
  return count == 4 && most == 3 ? 2 : std::clamp(count, 1, most);
}

/// The inputs that the scope lets the user paint.
std::vector<std::string> paintedInputs(const Workspace& workspace, const Scope& scope) {
  const Method& method = workspace.method();
  const bool isTabbed = workspace.presentation().tabbedInputs;
  std::vector<std::string> keys;
  if ((scope.has(part::image) || scope.has("gallery")) && showsInput(workspace))
    keys.push_back(isTabbed ? "" : method.inputs.front().key);
  for (const std::string& word : scope.controls) {
    if (!isTabbed && word != part::points && method.input(word) != nullptr) keys.push_back(word);
  }
  for (const Overlay& overlay : workspace.presentation().overlays) {
    if (scope.has(overlay.input)) keys.emplace_back(overlay.input);
  }
  return keys;
}

/// Each draws one or more lines of the controls' card.
std::vector<std::function<void()>> controlsOf(Ui& ui, Workspace& workspace, const Scope& scope) {
  std::vector<std::function<void()>> controls;
  for (const std::string& word : scope.controls) {
    if (word == "compare") controls.emplace_back([&] { drawComparison(ui, workspace); });
    if (word == "method")
      controls.emplace_back([&] {
        label("Method", ui.theme.text, nullptr, 84);
        ImGui::SameLine(0, 4);
        drawMethodChoice(ui, workspace, ImGui::GetContentRegionAvail().x);
      });
    // The replay has its button above the map.
    if (word != param::replay.name && hasRow(workspace, word))
      controls.emplace_back([&] { drawRow(ui, workspace, word); });
  }
  return controls;
}

}  // namespace

void DemoView::start(Workspace& workspace, const Scope& scope) {
  for (size_t i = 0; i < scope.charts.size(); ++i) cards_.chooseChart(i, scope.charts[i]);
  const std::vector<std::string> painted = paintedInputs(workspace, scope);
  workspace.input = painted.empty() ? "" : painted.back();
  workspace.settle();
}

void DemoView::drawControls(Ui& ui, Workspace& workspace, const Scope& scope, float width) {
  const std::vector<std::function<void()>> controls = controlsOf(ui, workspace, scope);
  const auto& result = workspace.runner.result();
  if (controls.empty() && (!result || result->warnings.empty())) {
    controlsHeight_ = 0;
    return;
  }
  card(ui, "controls", {width, 0}, [&] {
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {12, 2});
    const int columns = columnsFor(width - 30, std::max<size_t>(controls.size(), 2));
    if (!controls.empty() &&
        ImGui::BeginTable("rows", columns,
                          ImGuiTableFlags_SizingStretchSame | ImGuiTableFlags_NoClip)) {
      for (const auto& control : controls) {
        ImGui::TableNextColumn();
        control();
      }
      ImGui::EndTable();
    }
    ImGui::PopStyleVar();
    drawWarnings(ui, workspace);
  });
  controlsHeight_ = ImGui::GetItemRectSize().y;
}

Heights DemoView::draw(Ui& ui, Workspace& workspace, const Scope& scope) {
  workspace.settle();
  if (std::exchange(presentation_, ui.session.presentations) != ui.session.presentations)
    start(workspace, scope);

  std::vector<DrawCard> cards;
  const bool paints = !paintedInputs(workspace, scope).empty();
  if (paints) cards.emplace_back([&](ImVec2 size) { cards_.drawInput(ui, workspace, size); });
  cards.emplace_back([&](ImVec2 size) { cards_.drawResult(ui, workspace, size); });
  const bool compares = workspace.comparison.isOn();
  if (compares) cards.emplace_back([&](ImVec2 size) { cards_.drawCompared(ui, workspace, size); });
  const size_t maps = cards.size();
  const size_t charts =
      workspace.replay.isOn || (compares && !scope.charts.empty()) ? 2 : scope.charts.size();
  for (size_t i = 0; i < charts; ++i)
    cards.emplace_back([&, i](ImVec2 size) { cards_.drawChart(ui, workspace, i, size); });

  const ImVec2 room = ImGui::GetContentRegionAvail();
  const size_t columns = columnsFor(room.x, cards.size());
  const auto widthIn = [&](size_t count) {
    return std::floor((room.x + gutter) / static_cast<float>(count)) - gutter;
  };
  const size_t mapRows = (maps + columns - 1) / columns;
  // The two windows of a replay are small, and are meant to be compared.
  const size_t later = cards.size() - std::min(cards.size(), mapRows * columns);
  const size_t laterColumns = workspace.replay.isOn ? 2 : columns;
  const size_t rows = mapRows + (later + laterColumns - 1) / laterColumns;
  const float rest = static_cast<float>(rows - mapRows) * (chartCardHeight + gutter) +
                     (controlsHeight_ > 0 ? controlsHeight_ + gutter : 0) - gutter;
  const float mapHeight =
      std::max(shortestMapCard, std::floor((room.y - rest) / static_cast<float>(mapRows)) - gutter);

  // The controls come straight after the maps, so that a phone shows both at once.
  ImVec2 corner = ImGui::GetCursorPos();
  for (size_t row = 0, next = 0; row < rows; ++row) {
    const size_t count = std::min(row < mapRows ? columns : laterColumns, cards.size() - next);
    const ImVec2 size{widthIn(count), row < mapRows ? mapHeight : chartCardHeight};
    for (size_t i = 0; i < count; ++i) {
      ImGui::SetCursorPos(corner + ImVec2(static_cast<float>(i) * (size.x + gutter), 0));
      cards[next++](size);
    }
    corner.y += size.y + gutter;
    if (row + 1 != mapRows) continue;
    ImGui::SetCursorPos(corner);
    drawControls(ui, workspace, scope, room.x);
    if (controlsHeight_ > 0) corner.y += controlsHeight_ + gutter;
  }
  const float suitable =
      std::min(widthIn(columns), 400.F) + (paints || scope.has(part::points) ? 90 : 56);
  const auto total = [&](float each) {
    return static_cast<float>(mapRows) * (each + gutter) + rest;
  };
  return {total(rows == 1 || columns == 1 ? suitable : std::min(suitable, 320.F)), total(suitable)};
}

}  // namespace geoloom::app
