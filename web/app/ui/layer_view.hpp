#pragma once

#include "app/ui/map_view.hpp"

namespace geoloom::app {

/// An input that is one or several grids, to look at one at a time.
class LayerView {
 public:
  /// `name` is what one of them is called. It leaves room for one line below.
  void draw(Ui& ui, const std::string& name, Job& job, const std::string& key);

 private:
  void drawChoice(Ui& ui, const std::string& name, Job& job, const std::string& key);

  MapView map_;
  MapImage image_;
  size_t layer_ = 0;
  int slice_ = 0;
};

}  // namespace geoloom::app
