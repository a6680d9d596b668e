#pragma once

#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// Thumbnails of the generated training images. They are made when it is first opened.
class GalleryPicker {
 public:
  void draw(Ui& ui, Workspace& workspace);

 private:
  struct Item {
    GridInput grid;
    MapImage image;
    MapTexture texture;
  };

  std::vector<Item> items_;
};

}  // namespace geoloom::app
