#pragma once

#include "app/ui/maps/layer_view.hpp"

namespace geoloom::app {

/// The grids of attributes, one at a time.
class AttributePanel {
 public:
  void draw(Ui& ui, Workspace& workspace, const InputSpec& spec);

 private:
  LayerView view_;
};

}  // namespace geoloom::app
