#pragma once

#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// Tints the cells of a grey picture that count as pores. It follows the threshold at once, without
/// the engine.
class ThresholdOverlay {
 public:
  void draw(Ui& ui, const Workspace& workspace, const MapView& map, const GridInput& picture,
            int slice);

 private:
  GridInput picture_;
  Values choices_;
  MapImage pores_;
  MapTexture texture_;
};

}  // namespace geoloom::app
