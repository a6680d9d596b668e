#pragma once

#include <optional>
#include <string>

#include <imgui.h>

// What widgets and the user's devices tell each other, beyond what ImGui carries.

namespace geoloom::app {

struct Rect {
  ImVec2 min;
  ImVec2 max;

  ImVec2 size() const { return max - min; }
  ImVec2 centre() const { return (min + max) / 2; }
};

/// Which moves of a finger a widget takes. The others scroll.
enum class Drag { none, sideways, any };

/// What lies under the pointer.
struct Hover {
  Drag drag = Drag::none;
  double zoom = 0;  ///< Of the map, if it is one.
};

/// A zoom about the pointer and a shift, for the map under it.
struct Pinch {
  double factor = 1;
  ImVec2 shift;
};

/// The text field that is being typed in.
struct OpenField {
  std::string label;
  std::string text;
  Rect box;
  bool isNumber = false;
};

/// A map on which the keys move the pointer.
struct SteeredMap {
  ImGuiID id = 0;
  Rect frame;
  float cell = 1;  ///< In pixels.
};

}  // namespace geoloom::app
