#pragma once

#include "app/ui/maps/map_view.hpp"
#include "app/ui/volume/volume_scene.hpp"

namespace geoloom::app {

/// What a view of a volume draws besides its cells.
struct VolumeExtras {
  std::string title;  ///< Of its figure.
  const PointSet* wells = nullptr;
  ColourScale wellScale;
  bool wellsAreOpen = false;  ///< From top to bottom.
};

/// The 3-D view of a volume, which takes the place of its map.
class VolumeView {
 public:
  /// The shape that stands for no 3-D view.
  static constexpr const char* flat = "map";

  /// Whether it takes that place.
  static bool isOn(const Geometry& grid, const VolumeLook& look) {
    return grid.isVolume() && !look.shape.empty() && look.shape != flat;
  }

  /// The picture, and its lines of controls. Returns the picture's area.
  Rect draw(Ui& ui, const std::string& name, ImVec2 size, const MapImage& image, VolumeLook& look,
            int& slice, const VolumeExtras& extras);
  /// Takes the eye and the planes of another view.
  void follow(const VolumeView& other);

 private:
  void refresh(Ui& ui, const MapImage& image, const VolumeLook& look);
  void navigate(Ui& ui, ImVec2 size);
  VolumeScene sceneFor(const MapImage& image, const VolumeLook& look, Point frame) const;
  void drawPicture(Ui& ui, Rect frame, const VolumeScene& scene);
  void drawPlanes(Ui& ui, const std::string& name, const Geometry& grid, int& slice);
  void saveFigure(Ui& ui, const MapImage& image, const VolumeLook& look, const VolumeExtras& extras,
                  const std::string& file);

  Orbit orbit_;
  Point planes_{0.5, 0.5, 0};  ///< Along x and y, as shares of the volume. The slice is the third.
  float coarseness_ = 1;       ///< Of the picture while it moves, where the card is slow.

  SeenValues seen_;
  ColourScale loadedScale_;
  VolumeLook loadedLook_;
  Voxels voxels_;
  std::unique_ptr<VolumeRenderer> renderer_;
  int generation_ = -1;
  std::optional<Shot> shot_;
  ImTextureID picture_ = nullptr;
};

/// A slider through the layers of a volume. Draws nothing for a map.
void drawSliceSlider(Ui& ui, const std::string& name, const Geometry& grid, int& slice);
/// The same, after the button that leads to the 3-D view.
void drawSliceLine(Ui& ui, const std::string& name, const Geometry& grid, VolumeLook& look,
                   int& slice);

}  // namespace geoloom::app
