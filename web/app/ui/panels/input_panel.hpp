#pragma once

#include "app/ui/maps/layer_view.hpp"
#include "app/ui/panels/image_panel.hpp"

namespace geoloom::app {

/// The inputs of a method that lists them, one at a time, and where each comes from.
class InputPanel {
 public:
  /// `image` draws those that can be painted.
  void draw(Ui& ui, Workspace& workspace, ImagePanel& image);

 private:
  void drawPointSet(Ui& ui, const Workspace& workspace, const PointsInput& points);

  LayerView layers_;
  MapView map_;
  PointsInput points_;
  MapImage frame_;
};

}  // namespace geoloom::app
