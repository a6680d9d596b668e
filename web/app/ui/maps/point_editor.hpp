#pragma once

#include <optional>

#include "app/ui/maps/point_layer.hpp"
#include "app/ui/widgets/box_drag.hpp"

namespace geoloom::app {

/// Adding, dragging, editing, selecting and deleting points on the result's map.
class PointEditor {
 public:
  /// A click on an empty place adds a point there, with the value `fresh`. In a survey it only
  /// selects, until editing is switched on.
  void handle(Ui& ui, Workspace& workspace, const MapView& map, const MapImage& image,
              const MapView::Pointer& pointer, double fresh);

  /// One line under the map: the selected point's fields, or what there is to do.
  void drawFields(Ui& ui, Workspace& workspace, const ColourScale& scale);

 private:
  /// Null if the points are an earlier step's, or there are none yet.
  SharedDataset tableOf(const Workspace& workspace);
  bool mayMove(const Ui& ui, const SharedDataset& table) const;
  /// The number, among the job's points, of the one that is selected.
  std::optional<size_t> selected(Ui& ui, const Workspace& workspace);
  void press(Ui& ui, Workspace& workspace, std::optional<size_t> under, const Datum& fresh);
  void drawIdleLine(Ui& ui, Workspace& workspace);

  SharedDataset table_;
  size_t variable_ = 0;
  std::vector<uint32_t> rows_;  ///< Of the job's points.
  Id unlocked_ = 0;             ///< The survey that may be edited on the map.
  BoxDrag box_;
  bool dragging_ = false;
  bool ignoring_ = false;
};

}  // namespace geoloom::app
