#pragma once

#include "app/ui/maps/painter.hpp"
#include "app/ui/volume/volume_view.hpp"

namespace geoloom::app {

/// A map over the result's grid that steers the method, with the tools to paint it.
class OverlayPanel {
 public:
  /// Its buttons carry on the line of the tabs.
  void draw(Ui& ui, Workspace& workspace, const Overlay& overlay);

 private:
  /// The job's input, or a blank one.
  GridInput gridOf(const Workspace& workspace, const Overlay& overlay);
  std::optional<float> paintFor(const Overlay& overlay, Point move) const;
  void drawClassLines(Ui& ui, Workspace& workspace, const Overlay& overlay);
  void drawAngleLines(Ui& ui, const Overlay& overlay);
  void drawValueLines(Ui& ui, Workspace& workspace, const Overlay& overlay);

  MapView map_;
  VolumeView volume_;
  VolumeLook look_;
  Painter painter_{41, 121};
  GridInput blank_;
  GridInput scaled_;
  ColourScale scale_;
  int slice_ = 0;
  size_t region_ = 0;
  bool combs_ = true;
  float angle_ = 45;
  float value_ = 0.6;
};

}  // namespace geoloom::app
