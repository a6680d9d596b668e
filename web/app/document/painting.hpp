#pragma once

#include "app/session.hpp"

namespace geoloom::app {

// Changes to the grids that are painted: the image, and the overlays on the result's grid.

/// Stores a painted copy of an input. Every step that uses its dataset follows.
void setPainted(Session& session, const std::string& key, Grid painted);

/// The same for the image, which keeps its palette, so that classes outlive their last cell.
void setImage(Session& session, Grid image);
/// Gives the image other classes, and its cells of a class that goes become unknown.
void setImageClasses(Session& session, std::vector<Category> classes);
/// The next whole number, in the first colour that is free.
Category newClass(const Project& project, const std::vector<Category>& classes);

/// Null for any other input.
const Overlay* findOverlay(const Workspace& workspace, std::string_view key);
/// Unknown cells over the plan of a grid.
Grid blankOverlay(const Overlay& overlay, const Geometry& grid);
/// A first stroke also brings the settings that show what the overlay does.
void setOverlay(Session& session, const Overlay& overlay, Grid painted);
void drawExampleOverlay(Session& session, const Overlay& overlay);

/// The parameters that have a slider for each class of an overlay.
std::vector<const Parameter*> classSliders(const Method& method, const Overlay& overlay);
/// The one that says which class an overlay is about, or null.
const Parameter* classChoice(const Method& method, const Overlay& overlay);

}  // namespace geoloom::app
