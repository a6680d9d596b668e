#pragma once

#include "app/ui/map_view.hpp"

namespace geoloom::app {

/// Shows what was understood of a file, and lets the user change it before anything is replaced.
class ImportDialog {
 public:
  void draw(Ui& ui);

 private:
  void refresh(const Input& data);
  void drawPreview(Ui& ui, ImVec2 size);

  MapView map_;

  // All made from `data_`, and only when that changes.
  Input data_;
  MapImage image_;
  std::vector<std::string> facts_;
};

}  // namespace geoloom::app
