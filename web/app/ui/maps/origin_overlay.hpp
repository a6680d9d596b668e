#pragma once

#include <optional>

#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// The cell of the training image that a place in the realization on show came from, once that is
/// known. It is also told in the status bar.
std::optional<Int3> originUnder(Ui& ui, Workspace& workspace, Point position);

/// A ring round a cell of a map, which shows on any colour.
void drawRing(const MapView& map, const Geometry& geometry, Int3 cell);

/// The outline of a box of cells, likewise.
void drawBox(const MapView& map, const Geometry& geometry, const Box& box);

/// The training image in the colours that its cells have in a map of origins.
class OriginKey {
 public:
  void draw(Ui& ui, const MapView& map);

 private:
  MapImage colours_;
  MapTexture texture_;
};

}  // namespace geoloom::app
