#pragma once

#include <optional>

#include "app/ui/maps/origin_overlay.hpp"
#include "app/ui/maps/painter.hpp"
#include "app/ui/maps/threshold_overlay.hpp"
#include "app/ui/panels/gallery_picker.hpp"
#include "app/ui/volume/volume_view.hpp"

namespace geoloom::app {

/// The training image, with the tools to paint it.
class ImagePanel {
 public:
  /// Its buttons carry on the line of the title. `origin` is a cell to point out.
  void draw(Ui& ui, Workspace& workspace, std::optional<Int3> origin);

  /// The class or value that the brush lays down. New wells take it too.
  float paint(const Workspace& workspace) const;

 private:
  void drawButtons(Ui& ui, Workspace& workspace);
  void drawMarks(Ui& ui, const Workspace& workspace, std::optional<Int3> origin);

  MapView map_;
  VolumeView volume_;
  VolumeLook look_;
  ThresholdOverlay pores_;
  GalleryPicker gallery_;
  Painter painter_{7, 41};
  OriginKey key_;
  float paint_ = 1;
  int slice_ = 0;
  GridInput scaled_;
  ColourScale scale_;
};

}  // namespace geoloom::app
