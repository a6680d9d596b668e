#pragma once

#include <optional>

#include "app/ui/gallery_picker.hpp"
#include "app/ui/map_view.hpp"

namespace geoloom::app {

/// The training image, with the tools to paint it.
class ImagePanel {
 public:
  void draw(Ui& ui, Workspace& workspace);

  /// The class or value that the brush lays down. New wells take it too.
  float paint(const Workspace& workspace) const;

 private:
  enum class Tool { brush, eraser, line, fill, pan };

  void drawTools(Ui& ui);

  void useTool(Workspace& workspace, const MapView::Pointer& pointer);
  void drawBrushOutline(const Geometry& geometry) const;

  MapView map_;
  GalleryPicker gallery_;
  Tool tool_ = Tool::brush;
  double brushSize_ = 7;
  float paint_ = 1;
  int slice_ = 0;
  GridInput beforeStroke_;
  Point anchor_;   ///< In cells: where the stroke started.
  Point reached_;  ///< And how far it has come.
  GridInput scaled_;
  ColourScale scale_;
};

/// A slider through the layers of a volume. Draws nothing for a map.
void drawSliceSlider(Ui& ui, const std::string& name, const Geometry& geometry, int& slice);

}  // namespace geoloom::app
