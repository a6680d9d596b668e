#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// A box that is dragged out to select what lies in it.
class BoxDrag {
 public:
  /// Draws it while the button is held, and returns it on release. A click gives one of no size.
  std::optional<Rect> update(const Ui& ui, bool pressed, bool held);

 private:
  std::optional<ImVec2> start_;
  ImVec2 end_;
};

inline bool isClick(Rect box) {
  return box.size().x < 4 && box.size().y < 4;
}

/// Whether a key is held that adds to a selection.
inline bool addsToSelection() {
  return ImGui::GetIO().KeyShift || ImGui::GetIO().KeyCtrl || ImGui::GetIO().KeySuper;
}

}  // namespace geoloom::app
