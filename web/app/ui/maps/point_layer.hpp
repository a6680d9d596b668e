#pragma once

#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

// Points as they are drawn over a map.

/// More markers than this would be a blur, and slow to draw.
constexpr size_t mostMarkers = 10'000;

/// A square round some points.
Geometry frameFor(const PointSet& points);
/// A variable of a raster, or a bare frame round a table with that variable's colours.
MapImage mapOf(const SharedDataset& dataset, size_t variable);
/// A map as its instruments see it: a well is in every slice.
MapImage inPlan(MapImage image);

bool isInSlice(const MapImage& image, Point position);
float markerRadius(size_t count);

/// Draws the points that lie in a map's slice, in the colours of `scale`.
void drawPoints(const MapView& map, const MapImage& image, const PointSet& points,
                const ColourScale& scale);
/// The sources, receivers or wells of a workspace, if it has any.
void drawInstruments(const MapView& map, const MapImage& image, const Workspace& workspace);

/// A ring round each selected row of a table, and a cross on each that is left out.
void drawRowMarks(const Ui& ui, const MapView& map, const MapImage& image, const Dataset& table);
/// The same for the points on a workspace's result.
void drawSelection(const Ui& ui, const Workspace& workspace, const MapView& map,
                   const MapImage& image);

/// The nearest of `count` points to the pointer, if it is on one.
std::optional<size_t> pointUnderMouse(const MapView& map, const MapImage& image, size_t count,
                                      const std::function<Point(size_t)>& position);
/// The rows of a table that lie in a box of the screen.
RowFlags rowsInBox(const MapView& map, const MapImage& image, const Dataset& table, Rect box);

}  // namespace geoloom::app
