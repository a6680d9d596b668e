#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// Works the pointer from the keyboard, inside a map that was entered with Enter. All that a mouse
/// can do there is thus open to the keys, with no code of its own.
class Steering {
 public:
  /// Called once a frame, after the maps are drawn.
  void update(Ui& ui);
  void stop(Ui& ui);

 private:
  void move(Ui& ui, const SteeredMap& map);

  std::optional<ImVec2> at_;
};

/// Makes the item just drawn such a map. `cell` is the finest step, in pixels.
void offerSteering(Ui& ui, const std::string& name, Rect frame, float cell);

/// For the map under the pointer: the zoom and the shift of the fingers, the keys and the wheel.
Pinch takePinch(Ui& ui);

}  // namespace geoloom::app
