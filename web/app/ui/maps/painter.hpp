#pragma once

#include <functional>
#include <optional>

#include "app/ui/maps/map_view.hpp"

namespace geoloom::app {

/// The tools that paint a grid.
class Painter {
 public:
  Painter(double brushSize, double largestBrush)
      : brushSize_(brushSize), largestBrush_(largestBrush) {}

  void drawTools(Ui& ui);

  bool pans() const { return tool_ == Tool::pan; }
  bool fills() const { return tool_ == Tool::fill; }

  /// Leaves the eraser or the hand, since a paint was chosen.
  void takeBrush();

  /// The value to lay down on a move of so many cells, if any.
  using Paint = std::function<std::optional<float>(Point move)>;

  /// Draws the brush, and returns the grid if this frame's stroke changed it.
  std::optional<Grid> use(const GridInput& grid, int slice, const MapView& map,
                          const MapView::Pointer& pointer, const Paint& paint);

 private:
  enum class Tool { brush, eraser, line, fill, pan };

  void drawOutline(const MapView& map, const Geometry& geometry) const;

  Tool tool_ = Tool::brush;
  double brushSize_;
  double largestBrush_;
  GridInput beforeStroke_;
  Point anchor_;   ///< In cells: where the stroke started.
  Point reached_;  ///< And how far it has come.
};

}  // namespace geoloom::app
