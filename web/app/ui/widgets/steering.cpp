#include "app/ui/widgets/steering.hpp"

#include <cfloat>
#include <utility>

#include <imgui_internal.h>

#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {

void Steering::update(Ui& ui) {
  if (!ui.steered) return;
  if (ui.steered->id == 0 || ImGui::GetKeyData(ImGuiKey_Escape)->Down) return stop(ui);
  ImGuiIO& io = ImGui::GetIO();
  io.ConfigFlags &= ~ImGuiConfigFlags_NavEnableKeyboard;
  // The press that entered the map is no click.
  if (at_ && !io.KeyCtrl && ImGui::IsKeyPressed(ImGuiKey_Enter, false))
    io.AddMouseButtonEvent(0, true);
  if (ImGui::IsKeyReleased(ImGuiKey_Enter)) io.AddMouseButtonEvent(0, false);
  for (const ImWchar typed : io.InputQueueCharacters)
    ui.pinch.factor *= typed == '+' || typed == '=' ? 1.5 : typed == '-' ? 1 / 1.5 : 1;
  move(ui, *ui.steered);
}

void Steering::move(Ui& ui, const SteeredMap& map) {
  const auto axis = [](ImGuiKey less, ImGuiKey more) {
    return static_cast<float>(ImGui::IsKeyPressed(more)) -
           static_cast<float>(ImGui::IsKeyPressed(less));
  };
  ImGuiIO& io = ImGui::GetIO();
  const float stride = std::max({1.F, map.cell, io.KeyShift ? 0 : map.frame.size().x / 32});
  const ImVec2 wanted =
      at_.value_or(map.frame.centre()) + ImVec2(axis(ImGuiKey_LeftArrow, ImGuiKey_RightArrow),
                                                axis(ImGuiKey_UpArrow, ImGuiKey_DownArrow)) *
                                             stride;
  const ImVec2 at = ImClamp(wanted, map.frame.min, map.frame.max - ImVec2(1, 1));
  // At the edge of a zoomed map, the map moves instead.
  ui.pinch.shift += at - wanted;
  if (!at_) ImGui::GetCurrentContext()->NavDisableMouseHover = false;
  at_ = at;
  io.AddMouseSourceEvent(ImGuiMouseSource_Mouse);
  io.AddMousePosEvent(at.x, at.y);
  drawCross(*ImGui::GetForegroundDrawList(), at);
}

void Steering::stop(Ui& ui) {
  if (!ui.steered) return;
  ui.steered.reset();
  at_.reset();
  ImGuiIO& io = ImGui::GetIO();
  io.ConfigFlags |= ImGuiConfigFlags_NavEnableKeyboard;
  io.AddMouseButtonEvent(0, false);
  io.AddMousePosEvent(-FLT_MAX, -FLT_MAX);
  ImGui::NavRestoreHighlightAfterMove();
}

void offerSteering(Ui& ui, const std::string& name, Rect frame, float cell) {
  const ImGuiID id = ImGui::GetItemID();
  ImGui::RenderNavHighlight({frame.min, frame.max}, id);
  if (describeFocus(ui, name == "compared" ? "compared result" : name,
                    "map. Press Enter to move on it with the arrows.") &&
      !ImGui::GetCurrentContext()->NavDisableHighlight)
    ui.readout = "Enter, then: arrows move, Enter presses, + and − zoom, Esc leaves";
  const bool enters = ImGui::GetCurrentContext()->NavActivateId == id && !ImGui::GetIO().KeyCtrl;
  if (enters) ImGui::ClearActiveID();
  if (enters || ui.steeredBefore == id) ui.steered = {id, frame, cell};
}

Pinch takePinch(Ui& ui) {
  Pinch pinch = std::exchange(ui.pinch, {});
  // Where the window scrolls, the wheel is the window's.
  if (scrollingWindow(ImGui::GetCurrentWindow()) == nullptr)
    pinch.factor *= std::pow(1.25, ImGui::GetIO().MouseWheel);
  return pinch;
}

}  // namespace geoloom::app
