#include "app/ui/widgets/box_drag.hpp"

#include <imgui_internal.h>

namespace geoloom::app {

std::optional<Rect> BoxDrag::update(const Ui& ui, bool pressed, bool held) {
  if (pressed) start_ = ImGui::GetMousePos();
  if (!start_) return std::nullopt;
  if (ImGui::IsMousePosValid()) end_ = ImGui::GetMousePos();
  const Rect box{ImMin(*start_, end_), ImMax(*start_, end_)};
  if (!held) {
    start_.reset();
    return box;
  }
  const ImU32 colour = ui.theme.series[selectedColour];
  ImGui::GetWindowDrawList()->AddRectFilled(box.min, box.max, withAlpha(colour, 0.15F));
  ImGui::GetWindowDrawList()->AddRect(box.min, box.max, colour);
  return std::nullopt;
}

}  // namespace geoloom::app
