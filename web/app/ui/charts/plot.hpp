#pragma once

#include "app/ui/ui.hpp"
#include "catalog/presentation/chart.hpp"

namespace geoloom::app {

/// Where a chart's axes lie on the screen, and what they span.
struct PlotFrame {
  Rect box;
  double left = HUGE_VAL;
  double right = -HUGE_VAL;
  double bottom = HUGE_VAL;
  double top = -HUGE_VAL;

  ImVec2 at(double x, double y) const;
  std::pair<double, double> valueAt(ImVec2 pixel) const;
};

/// Fills the rest of the window with a chart's legend, axes and series, unless there is no room.
/// The axes span all the series, or else those of `limits`.
std::optional<PlotFrame> drawPlot(Ui& ui, const Chart& given,
                                  const std::optional<PlotFrame>& limits);

}  // namespace geoloom::app
