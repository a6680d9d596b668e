#pragma once

#include <deque>

#include "app/ui/panels/gallery_picker.hpp"

namespace geoloom::app {

/// The training images to be ranked, the best first.
class CandidatePanel {
 public:
  void draw(Ui& ui, Workspace& workspace);

 private:
  void refresh(const Workspace& workspace);
  void drawThumbnail(Ui& ui, size_t index, Rect box);

  /// `rank` counts from 1, and is 0 before there is a ranking. Returns whether the step changed.
  bool drawRow(Ui& ui, Workspace& workspace, const Standing& standing, size_t rank);

  GalleryPicker gallery_;
  Inputs source_;
  std::vector<GridInput> grids_;
  std::vector<MapImage> images_;
  std::deque<MapTexture> textures_;
};

}  // namespace geoloom::app
