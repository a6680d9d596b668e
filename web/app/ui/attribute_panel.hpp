#pragma once

#include "app/ui/map_view.hpp"

namespace geoloom::app {

/// The grids of attributes, one at a time.
class AttributePanel {
 public:
  void draw(Ui& ui, Workspace& workspace);

 private:
  MapView map_;
  MapImage image_;
  size_t layer_ = 0;
  int slice_ = 0;
};

}  // namespace geoloom::app
