#pragma once

#include <memory>
#include <optional>

#include "app/ui/ui.hpp"
#include "model/colour_map.hpp"

namespace geoloom::app {

/// One slice of a grid, and its colours.
struct MapImage {
  std::shared_ptr<const void> owner;  ///< Keeps the values alive.
  Geometry geometry;
  std::span<const float> values;  ///< Empty for a bare frame.
  ColourScale scale;
  int slice = 0;
};

/// Knows a map's values again without keeping them alive, since a view that is no longer drawn
/// would hold on to a whole result.
class SeenValues {
 public:
  /// Whether they are others than at the last call.
  bool changeTo(const MapImage& image);

 private:
  std::weak_ptr<const void> owner_;  ///< An address alone may be used again.
  const float* values_ = nullptr;
};

/// A texture that follows a MapImage, and is uploaded only when that changes.
class MapTexture {
 public:
  ImTextureID get(Textures& textures, const MapImage& image);
  bool hasGaps() const { return hasGaps_; }

  /// The least and the greatest value in the slice.
  std::pair<float, float> range() const { return range_; }

 private:
  ImTextureID texture_ = nullptr;
  int generation_ = 0;
  bool hasGaps_ = false;
  std::pair<float, float> range_;
  SeenValues seen_;
  ColourScale scale_;
  int slice_ = 0;
};

/// The map widget: a slice of a grid with axes in world units, a colour bar, zoom and pan.
class MapView {
 public:
  /// What the primary button does on the map this frame.
  struct Pointer {
    Point position;  ///< In world units, at the height of the slice.
    bool hovering = false;
    bool pressed = false;
    bool held = false;
  };

  /// With `panning`, the primary button drags the map, as the other buttons always do.
  Pointer draw(Ui& ui, const std::string& name, ImVec2 size, const MapImage& image, bool panning);

  /// The part of the screen that shows the grid.
  Rect frame() const { return frame_; }
  ImVec2 toScreen(Point position) const;
  Point toWorld(ImVec2 pixel) const;
  float pixelsPerUnit() const { return static_cast<float>(scale_); }

  /// Takes the zoom and the place of another view of the same grid.
  void follow(const MapView& other);
  /// Lays a picture of the whole grid over it.
  void overlay(ImTextureID texture, float opacity) const;

 private:
  void layOut(const Ui& ui, Rect area, const MapImage& image);
  void navigate(Ui& ui, bool panning, bool hovering);

  void drawPicture(Ui& ui, const MapImage& image);

  MapTexture texture_;
  Geometry geometry_;
  double zoom_ = 1;
  Point centre_;  ///< Of the view, in world units.
  Rect frame_;
  double scale_ = 1;
};

/// A value as the legend would name it: a class's name, a number, or "unknown".
std::string valueLabel(const ColourScale& scale, double value);
std::vector<std::string> classNames(const std::vector<Category>& classes);
/// The place and the value of a cell, for the status bar.
std::string readoutAt(const MapImage& image, Point position);

}  // namespace geoloom::app
