#pragma once

#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// A run, step by step.
class ReplayPanel {
 public:
  /// The controls and the growing realization, in place of the result's map.
  void draw(Ui& ui, Workspace& workspace, MapView& map, const ColourScale& scale);

  /// The data event, or the pattern that was chosen for it, in place of a chart.
  void drawWindow(Ui& ui, const Workspace& workspace, bool isPattern);

 private:
  MapView windows_[2];
  ColourScale scale_;
};

}  // namespace geoloom::app
