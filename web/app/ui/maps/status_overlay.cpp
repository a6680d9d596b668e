#include "app/ui/maps/status_overlay.hpp"

#include <algorithm>
#include <cmath>

#include <imgui_internal.h>

#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

/// Returns the middle of the room that it leaves below the text.
ImVec2 dimWithMessage(const Ui& ui, Rect area, const std::string& text, bool isError = false,
                      ImVec2 room = {}) {
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  draw.AddRectFilled(area.min, area.max, withAlpha(ui.theme.card, 0.55F));
  const ImVec2 padding{14, 10};
  const float wrap = std::min(area.size().x - 48, 380.F);
  const ImVec2 extent = ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap);
  const ImVec2 size{std::max(extent.x, room.x), extent.y + (room.y > 0 ? room.y + padding.y : 0)};
  const ImVec2 corner = ImFloor(area.centre() - size / 2);
  draw.AddRectFilled(corner - padding, corner + size + padding,
                     isError ? ui.theme.errorTint : ui.theme.card, 8);
  draw.AddRect(corner - padding, corner + size + padding,
               isError ? withAlpha(ui.theme.error, 0.4F) : ui.theme.line, 8);
  draw.AddText(nullptr, 0, corner + ImVec2(std::floor((size.x - extent.x) / 2), 0),
               isError ? ui.theme.error : ui.theme.text, text.c_str(), nullptr, wrap);
  return corner + ImVec2(size.x / 2, size.y - room.y / 2);
}

/// A demo has no other Run button, and on a phone that one is far up the page.
bool offerToRun(Ui& ui, Rect area, const std::string& text) {
  const ImVec2 size{110, metrics::control};
  const ImVec2 middle = dimWithMessage(ui, area, text, false, size);
  ImGuiWindowTempData& layout = ImGui::GetCurrentWindow()->DC;
  const ImVec2 cursor = layout.CursorPos;
  // In a window of its own, it gets the pointer before the map does.
  ImGui::SetCursorScreenPos(ImFloor(middle - size / 2));
  ImGui::BeginChild("offer", size, 0, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NavFlattened);
  const bool pressed = button(ui, "start", {icon::play, "Run", "", Look::primary, true, 0, size.x});
  ImGui::EndChild();
  layout.CursorPos = cursor;
  return pressed;
}

}  // namespace

void explainStaleness(Ui& ui, Runner& runner, const Resolved& step, std::optional<int> realization,
                      Rect area) {
  const bool isCancelled =
      runner.wasCancelled(step) && !runner.isRunning() && !runner.isCurrent(step);
  // A glimpse of the run may stand in for a realization, but for nothing else.
  const bool isGlimpse = runner.showsPreview() && (realization || runner.hasBest());
  if (runner.awaitsGo(step) || isCancelled) {
    if (offerToRun(ui, area, isCancelled ? "Cancelled." : runner.errorOf(step)))
      runner.request(step);
  } else if (const std::string error = runner.errorOf(step); !error.empty()) {
    dimWithMessage(ui, area, error, true);
  } else if (runner.isRunning() && !runner.holds(realization) && !isGlimpse) {
    std::string verb = findMethod(step.job.method).simulates() ? "Simulating" : "Computing";
    if (!runner.stepInFlight().empty()) verb = runner.stepInFlight();
    dimWithMessage(ui, area, concat(verb, "… ", std::floor(100 * runner.progress()), '%'));
  } else if (!runner.isRunning() && !runner.live && !runner.hasDrawOf(step)) {
    dimWithMessage(ui, area, "The inputs have changed. Press Run.");
  }
}

}  // namespace geoloom::app
