#pragma once

#include "app/state/charts.hpp"
#include "app/ui/point_editor.hpp"

namespace geoloom::app {

/// The result's map, with the choice of output and the data on top.
class ResultPanel {
 public:
  /// A new point takes the value `paint` if there is one, and else the value under the pointer.
  void draw(Ui& ui, Workspace& workspace, std::optional<float> paint);

  const std::vector<Chart>& charts() const { return charts_; }

 private:
  void refresh(const Workspace& workspace);

  MapView map_;
  PointEditor points_;

  // All made from `shown_`, and only when that changes.
  Shown shown_;
  ColourScale scale_;
  ColourScale dataScale_;
  std::vector<Chart> charts_;
};

}  // namespace geoloom::app
