#pragma once

#include "app/ui/maps/map_view.hpp"
#include "app/ui/volume/volume_view.hpp"

namespace geoloom::app {

/// An input that is one or several grids, to look at one at a time.
class LayerView {
 public:
  /// `name` is what one of them is called. It leaves room for one line below.
  void draw(Ui& ui, const std::string& name, Workspace& workspace, const InputSpec& spec);

 private:
  void drawChoice(Ui& ui, const std::string& name, Workspace& workspace, const InputSpec& spec);

  MapView map_;
  VolumeView volume_;
  VolumeLook look_;
  SeenValues seen_;
  Geometry geometry_;
  ColourScale scale_;
  size_t layer_ = 0;
  std::string key_;  ///< Of the input that `layer_` was chosen for.
  int slice_ = 0;
};

}  // namespace geoloom::app
