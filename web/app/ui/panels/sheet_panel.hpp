#pragma once

#include "app/document/sheets.hpp"
#include "app/ui/maps/painter.hpp"
#include "app/ui/volume/volume_view.hpp"

namespace geoloom::app {

/// Regions, local angles, soft data or a start, with the tools to paint them.
class SheetPanel {
 public:
  /// Its buttons carry on the line of the tabs.
  void draw(Ui& ui, Workspace& workspace, const Sheet& sheet);

 private:
  /// The job's input, or a blank one.
  GridInput gridOf(const Workspace& workspace, const std::string& key);
  std::optional<float> paintFor(const std::string& key, Point move) const;
  void drawClassLines(Ui& ui, Workspace& workspace);
  void drawAngleLines(Ui& ui);
  void drawSoftLines(Ui& ui, Workspace& workspace);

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
  float soft_ = 0.6;
};

}  // namespace geoloom::app
