#pragma once

#include <optional>

#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// A square round some points.
Geometry frameFor(const PointSet& points);

/// Draws the points that lie in a map's slice, in the colours of `scale`.
void drawPoints(const Ui& ui, const MapView& map, const MapImage& image, const PointSet& points,
                const ColourScale& scale, std::optional<size_t> selected = {});

/// A map as its instruments see it: a well is in every slice.
MapImage inPlan(MapImage image);

/// The sources, receivers or wells of a workspace, if it has any.
void drawInstruments(const Ui& ui, const MapView& map, const MapImage& image,
                     const Workspace& workspace);

/// Adding, dragging, editing and deleting data on a map.
class PointEditor {
 public:
  /// A click on an empty place adds a point there, with the value `fresh`.
  void handle(Ui& ui, Workspace& workspace, const MapView& map, const MapImage& image,
              const MapView::Pointer& pointer, double fresh);

  /// One line under the map: the selected point's fields, or what there is to do.
  void drawFields(Ui& ui, Workspace& workspace, const ColourScale& scale);

  std::optional<size_t> selected() const { return selected_; }

 private:
  void change(Workspace& workspace, std::optional<Datum> datum);

  std::optional<size_t> selected_;
  const PointSet* edited_ = nullptr;  ///< The set that `selected_` counts in.
  bool dragging_ = false;
  bool ignoring_ = false;
};

}  // namespace geoloom::app
