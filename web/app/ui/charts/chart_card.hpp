#pragma once

#include "app/ui/charts/plot.hpp"
#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// One of a result's charts, under a title that also lists the others.
class ChartCard {
 public:
  /// It starts on chart number `usual`. Without a workspace, the model cannot be dragged.
  void draw(Ui& ui, const std::vector<Chart>& charts, size_t usual, Workspace* workspace);

  /// Empty for the usual one. A name that the next result lacks counts as empty.
  std::string chosen;

  /// In a comparison, the method whose chart it is.
  std::string owner;

  /// The name of the chart that was last drawn.
  const std::string& current() const { return current_; }

 private:
  void drawDiagram(Ui& ui, const Chart& chart, const std::string& name, Workspace* workspace);

  MapView map_;
  SeenValues seen_;
  ColourScale scale_;
  std::string current_;
  std::optional<PlotFrame> frozen_;  ///< While a handle is held, so that the axes stay put.
};

}  // namespace geoloom::app
