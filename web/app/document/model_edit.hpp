#pragma once

#include "app/workspace.hpp"

// Changes to the covariance model that are made by dragging it, on a chart or on a map.

namespace geoloom::app {

/// The nugget and the first structure, as they are in effect.
struct ModelShape {
  double nugget = 0;
  double sill = 1;  ///< Of the whole model.
  double partialSill = 1;
  Point range;
  double azimuth = 0;
};

/// Empty if the method has no model, if that is a pure nugget, or before it is known.
std::optional<ModelShape> modelShape(const Workspace& workspace);

/// The sill stays where it is.
void dragNugget(Workspace& workspace, const ModelShape& shape, double nugget);
void dragSill(Workspace& workspace, const ModelShape& shape, double sill);
/// An axis of -1 sets one range for all.
void dragRange(Workspace& workspace, const ModelShape& shape, int axis, double range);

}  // namespace geoloom::app
