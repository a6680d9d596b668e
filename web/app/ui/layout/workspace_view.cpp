#include "app/ui/layout/workspace_view.hpp"

#include <algorithm>
#include <cmath>

#include "app/document/settings.hpp"
#include "app/document/steps.hpp"
#include "app/ui/layout/bars.hpp"
#include "app/ui/panels/form.hpp"
#include "app/ui/panels/method_choice.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

constexpr float settingsWidth = 296;

/// The last of the chain's methods that belongs to this tab.
const Method& ownMethodOf(const Workspace& workspace) {
  const Method* own = &workspace.method();
  for (const Step* step : chainOf(workspace)) {
    if (findMethod(step->method).workspace == workspace.name) own = &findMethod(step->method);
  }
  return *own;
}

void drawRunLine(Ui& ui, Workspace& workspace) {
  Runner& runner = workspace.runner;
  toggle(ui, "live", runner.live);
  tooltip("Simulate again at every change");
  ImGui::SameLine();
  label("Live", ui.theme.text);
  alignRight(110);
  const bool due = !runner.isCurrent(workspace.resolved()) &&
                   (!runner.live || runner.wasCancelled(workspace.resolved()) ||
                    runner.awaitsGo(workspace.resolved()));
  if (button(ui, "run",
             {icon::play, "Run", "Simulate (Ctrl+Enter)", due ? Look::primary : Look::quiet, true,
              0, 110}) ||
      shortcut(ImGuiKey_Enter, true)) {
    runner.request(workspace.resolved());
  }
  if (shortcut(ImGuiKey_N)) reseed(workspace);
}

}  // namespace

void WorkspaceView::drawHeader(Ui& ui, Workspace& workspace) {
  drawMethodChoice(ui, workspace,
                   ImGui::GetContentRegionAvail().x - metrics::control - metrics::gap);
  alignRight(metrics::control);
  if (button(ui, "example",
             {icon::example, "", "Go back to the example. Your own work stays in the Data panel.",
              Look::plain})) {
    ui.session.keepEarlierWork();
    showExample(workspace, ownMethodOf(workspace));
  }
  paragraph(workspace.method().summary, ui.theme.dim, ui.fonts.small);
  tooltip(workspace.method().citation);
  drawComparison(ui, workspace);
  const std::optional<Tour>& tour = workspace.presentation().tour;
  const std::vector<const Step*> chain = chainOf(workspace);
  if (tour && chain.back()->method != tour->method &&
      button(ui, "field workflow",
             {icon::lessons, tour->label, tour->help, Look::quiet, true, 0,
              ImGui::GetContentRegionAvail().x}))
    showExample(workspace, findMethod(tour->method), true);
  if (workspace.method().input(Role::trainingImage) == nullptr || showsInput(workspace)) return;
  const ButtonSpec add{icon::gallery,
                       "Work from an image",
                       "Choose a generated image, or drop your own grid on the page",
                       Look::quiet,
                       true,
                       0,
                       ImGui::GetContentRegionAvail().x};
  popupBelow("gallery", button(ui, "gallery", add), [&] { gallery_.draw(ui, workspace); });
}

void WorkspaceView::drawSettings(Ui& ui, Workspace& workspace, ImVec2 size) {
  const auto form = [&] {
    drawHeader(ui, workspace);
    drawForm(ui, workspace, false);

    ImGui::Dummy({1, 2});
    if (hasAdvancedRows(workspace) &&
        button(ui, "advanced", {advanced_ ? icon::down : icon::right, "Advanced", "", Look::plain}))
      advanced_ = !advanced_;
    if (advanced_) drawForm(ui, workspace, true);
    ImGui::Dummy({1, 2});
    use_.draw(ui, workspace);
  };
  card(ui, "settings", size, [&] {
    if (size.y == 0) {
      form();
    } else {
      // The form reaches into the card's margin, so that its scroll bar takes no room from it.
      const ImVec2 room = ImGui::GetContentRegionAvail();
      ImGui::SetNextWindowContentSize({room.x, 0});
      ImGui::PushClipRect(ImGui::GetWindowPos(), ImGui::GetWindowPos() + ImGui::GetWindowSize(),
                          false);
      if (ImGui::BeginChild(
              "form",
              {room.x + 11, room.y - metrics::control - 14 - std::min(warningsHeight_, room.y / 2)},
              0, ImGuiWindowFlags_NavFlattened))
        form();
      ImGui::EndChild();
      ImGui::PopClipRect();
    }
    // They stay in sight, however the form is scrolled.
    const float top = ImGui::GetCursorPosY();
    drawWarnings(ui, workspace);
    drawRemedies(ui, workspace);
    warningsHeight_ = ImGui::GetCursorPosY() - top;
    ImGui::Separator();
    drawRunLine(ui, workspace);
  });
}

void WorkspaceView::drawWide(Ui& ui, Workspace& workspace, ImVec2 size) {
  ImVec2 corner = ImGui::GetCursorPos();
  const auto place = [&](float x, float y) { ImGui::SetCursorPos(corner + ImVec2(x, y)); };
  drawSettings(ui, workspace, {settingsWidth, size.y});
  const float left = settingsWidth + gutter;
  const float width = size.x - left;
  if (chainOf(workspace).size() > 1) {
    place(left, 0);
    card(ui, "steps", {width, 0}, [&] { drawSteps(ui, workspace); });
    corner.y += ImGui::GetItemRectSize().y + gutter;
    size.y -= ImGui::GetItemRectSize().y + gutter;
  }
  workspace.settle();
  const bool compares = workspace.comparison.isOn();
  if (compares || showsInput(workspace)) {
    const float half = std::floor((width - gutter) / 2);
    const float charts =
        size.y < 620
            ? 0
            : std::floor(std::clamp(size.y - half - 110, size.y < 760 ? 200.F : 250.F, 320.F));
    const float maps = charts > 0 ? size.y - charts - gutter : size.y;
    place(left, 0);
    compares ? cards_.drawResult(ui, workspace, {half, maps})
             : cards_.drawInput(ui, workspace, {half, maps});
    place(size.x - half, 0);
    compares ? cards_.drawCompared(ui, workspace, {half, maps})
             : cards_.drawResult(ui, workspace, {half, maps});
    for (size_t i = 0; i < 2; ++i) {
      place(i == 0 ? left : size.x - half, maps + gutter);
      cards_.drawChart(ui, workspace, i, {half, charts > 0 ? charts : 220});
    }
    return;
  }
  const float charts =
      std::floor(std::clamp(std::max(width - size.y, 0.38F * width), 280.F, 560.F));
  const float half = std::floor((size.y - gutter) / 2);
  place(left, 0);
  cards_.drawResult(ui, workspace, {width - charts - gutter, size.y});
  for (size_t i = 0; i < 2; ++i) {
    place(size.x - charts, i == 0 ? 0 : size.y - half);
    cards_.drawChart(ui, workspace, i, {charts, half});
  }
}

void WorkspaceView::drawColumn(Ui& ui, Workspace& workspace, float width) {
  const ImVec2 map{width, std::min(width, 520.F) + 110};
  const auto space = [] {
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + gutter - ImGui::GetStyle().ItemSpacing.y);
  };
  if (button(ui, "data panel", {icon::table, "Data", "", Look::quiet, true, 0, width}))
    ui.session.showsData = true;
  if (chainOf(workspace).size() > 1) {
    card(ui, "steps", {width, 0}, [&] { drawSteps(ui, workspace); });
    space();
  }
  if (showsInput(workspace)) {
    cards_.drawInput(ui, workspace, map);
    space();
  }
  cards_.drawResult(ui, workspace, map);
  space();
  if (workspace.comparison.isOn()) {
    cards_.drawCompared(ui, workspace, map);
    space();
  }
  drawSettings(ui, workspace, {width, 0});
  for (size_t i = 0; i < 2; ++i) {
    space();
    cards_.drawChart(ui, workspace, i, {width, 240});
  }
}

void WorkspaceView::draw(Ui& ui, Workspace& workspace) {
  workspace.settle();
  const ImVec2 size = ImGui::GetContentRegionAvail();
  if (isWide()) {
    drawWide(ui, workspace, {size.x, std::max(size.y, 420.F)});
  } else {
    drawColumn(ui, workspace, size.x);
  }
}

}  // namespace geoloom::app
