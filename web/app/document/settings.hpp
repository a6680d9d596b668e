#pragma once

#include "app/workspace.hpp"

namespace geoloom::app {

// The user's changes to the settings of the step on show.

/// Sets a parameter, and forgets those that it makes irrelevant. The method may hold others where
/// they are, such as the rest of a fitted model.
void setParameter(Workspace& workspace, std::string_view key, Value value);
/// Leaves it to the method again.
void unsetParameter(Workspace& workspace, std::string_view key);

/// Draws the next seed.
void reseed(Workspace& workspace);

/// Whether the model is the user's, and there is enough to fit one to instead.
bool canRefit(const Workspace& workspace);
void refit(Workspace& workspace);

/// Holds the grid where it is, so that it does not chase the next edit of the data.
void pinGrid(Workspace& workspace);
/// Gives a step this grid, unless the user has set one.
void suggestGrid(Step& step, const Geometry& grid);
/// Fills in what the method suggests for the step's present inputs.
void suggestSettings(Document& document, Step& step);

/// Forgets what was suggested before, too.
void suggestAgain(Document& document, Id step);

/// Ties the settings that are about classes, given or automatic, to the classes that there are now.
/// They then hold when a class comes or goes.
void pinToClasses(Workspace& workspace);

/// A sentence on the settings of the user's that a change of data has dropped, or "".
std::string describeDropped(const Step& before, const Step& after);

bool isAboutGrid(const Parameter* parameter);

}  // namespace geoloom::app
