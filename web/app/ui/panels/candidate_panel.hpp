#pragma once

#include <deque>

#include "app/ui/panels/gallery_picker.hpp"

namespace geoloom::app {

/// The training images to be ranked, the best first.
class CandidatePanel {
 public:
  void draw(Ui& ui, Workspace& workspace);

 private:
  void refresh(const Job& job);
  void drawThumbnail(Ui& ui, size_t index, Rect box);

  /// `row` is the candidate's in the ranking, if there is one. Returns whether the job changed.
  bool drawRow(Ui& ui, Workspace& workspace, size_t index, const Table* ranking, size_t row);

  GalleryPicker gallery_;
  Inputs source_;
  std::vector<GridInput> grids_;
  std::vector<MapImage> images_;
  std::deque<MapTexture> textures_;
};

}  // namespace geoloom::app
