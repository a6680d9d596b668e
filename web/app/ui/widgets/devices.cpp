#include "app/ui/widgets/devices.hpp"

#include <array>
#include <cfloat>
#include <utility>

#include <imgui_internal.h>

#include "app/ui/widgets/widgets.hpp"
#include "project/json.hpp"

namespace geoloom::app {

namespace {

Json boxToJson(Rect box) {
  return {box.min.x, box.min.y, box.size().x, box.size().y};
}

}  // namespace

bool Devices::receive(const Json& message) {
  const std::string type = geoloom::textField(message, "type");
  const auto number = [&](const char* key) { return message.value(key, 0.F); };
  if (type == "pointer") {
    point(message);
  } else if (type == "wheel") {
    ImGui::GetIO().AddMouseWheelEvent(0, number("notches"));
  } else if (type == "pinch") {
    ui_.pinch = {ui_.pinch.factor * number("factor"),
                 ui_.pinch.shift + ImVec2(number("x"), number("y"))};
  } else if (type == "swipe") {
    if (ImGuiWindow* window = scrollingWindow(ImGui::GetCurrentContext()->HoveredWindow)) {
      const float from =
          window->ScrollTarget.y < FLT_MAX ? window->ScrollTarget.y : window->Scroll.y;
      ImGui::SetScrollY(window, from - number("y"));
    }
  } else if (type == "step") {
    steering_.stop(ui_);
    step_ = number("direction") < 0 ? -1 : 1;
    enters_ = field(message, "enters") == true;
  } else if (type == "leave") {
    leave();
  } else if (type == "typed") {
    ui_.typed = geoloom::textField(message, "text");
  } else {
    return false;
  }
  return true;
}

void Devices::point(const Json& message) {
  ImGuiIO& io = ImGui::GetIO();
  steering_.stop(ui_);
  io.AddMouseSourceEvent(field(message, "isFinger") == true ? ImGuiMouseSource_TouchScreen
                                                            : ImGuiMouseSource_Mouse);
  io.AddMousePosEvent(message.value("x", -FLT_MAX), message.value("y", -FLT_MAX));
  for (int button = 0; button < 3; ++button)
    io.AddMouseButtonEvent(button, (message.value("buttons", 0) >> button & 1) != 0);
}

void Devices::leave() {
  steering_.stop(ui_);
  ImGuiContext& imgui = *ImGui::GetCurrentContext();
  if (!ImGui::IsAnyMouseDown()) ImGui::ClearActiveID();
  if (imgui.OpenPopupStack.Size > 0) ImGui::ClosePopupsExceptModals();
  imgui.NavDisableHighlight = true;
  imgui.NavDisableMouseHover = false;
}

Json Devices::probe() const {
  const ImGuiContext& imgui = *ImGui::GetCurrentContext();
  Json state{{"drag", std::array{"none", "sideways", "any"}[static_cast<int>(ui_.hover.drag)]},
             {"zoom", ui_.hover.zoom},
             {"scrolls", scrollingWindow(imgui.HoveredWindow) != nullptr},
             {"hasInput", imgui.InputEventsQueue.Size > 0},
             {"isAtExit", imgui.NavId == exit_},
             {"holdsArrows", ui_.steered.has_value()}};
  if (ImGuiWindow* window = imgui.NavWindow) {
    const ImRect box = ImGui::WindowRectRelToAbs(window, window->NavRectRel[0]);
    state["focusBox"] = boxToJson({box.Min, box.Max});
  }
  if (const std::optional<OpenField>& open = ui_.field) {
    state["field"] = {{"label", open->label},
                      {"text", open->text},
                      {"isNumber", open->isNumber},
                      {"box", boxToJson(open->box)}};
  }
  return state;
}

void Devices::beginFrame() {
  ImGuiContext& imgui = *ImGui::GetCurrentContext();
  ImGuiWindow* page = ImGui::GetCurrentWindow();
  exit_ = page->GetID("exit");
  if (ImGui::IsWindowAppearing()) {
    imgui.NavInitRequest = false;
    ImGui::SetFocusID(exit_, page);
  }
  const bool isInPopup = imgui.OpenPopupStack.Size > 0;
  // Escape would otherwise move the focus to a card, which is no control.
  if (!isInPopup && imgui.ActiveId == 0) ImGui::SetKeyOwner(ImGuiKey_Escape, exit_);
  // On a map it only leaves the map, and cancels no run.
  if (ui_.steered) ImGui::SetKeyOwner(ImGuiKey_Escape, exit_, ImGuiInputFlags_LockThisFrame);
  if (step_ != 0) {
    if (!isInPopup && (enters_ || ui_.focused.empty())) {
      ImGui::FocusWindow(page);
      ImGui::SetFocusID(exit_, page);
    }
    imgui.NavTabbingDir = imgui.NavId == 0 ? 0 : step_;
    imgui.NavTabbingCounter = -1;
    ImGui::NavMoveRequestSubmit(
        ImGuiDir_None, step_ < 0 ? ImGuiDir_Up : ImGuiDir_Down,
        ImGuiNavMoveFlags_IsTabbing | ImGuiNavMoveFlags_Activate,
        ImGuiScrollFlags_KeepVisibleEdgeX | ImGuiScrollFlags_KeepVisibleEdgeY);
  }
  // The arrows, which go by position, must not find it.
  const bool isStop = step_ != 0 || imgui.NavId == exit_;
  ImGui::ItemAdd({page->Pos, page->Pos}, exit_, nullptr, isStop ? 0 : ImGuiItemFlags_NoNav);
  step_ = 0;
  ui_.hover = {};
  ui_.field.reset();
  ui_.focused.clear();
  ui_.steeredBefore = ui_.steered ? std::exchange(ui_.steered->id, 0) : 0;
}

void Devices::endFrame() {
  ui_.typed.reset();
  // A pinch waits for the pointer, which may be a frame behind it.
  if (ImGui::GetCurrentContext()->InputEventsQueue.Size == 0) ui_.pinch = {};
  steering_.update(ui_);
  const std::string text = ui_.steered                                       ? ui_.readout
                           : ImGui::GetCurrentContext()->NavDisableHighlight ? ""
                                                                             : ui_.focused;
  if (std::exchange(spoken_, text) != text) ui_.session.bridge.tell("focus", text);
}

}  // namespace geoloom::app
