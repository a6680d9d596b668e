#pragma once

#include "app/session.hpp"

namespace geoloom::app {

// What a dropped file becomes, and where.

/// Whether a bare table of numbers is more likely points than the grid that it was read as.
bool isLikelyPoints(const Workspace& workspace, const Opened& opened);

/// The tab on show, unless its method has no use for the dataset.
size_t tabFor(const Session& session, const Dataset& dataset, size_t variable);

/// Makes a dataset an input in a tab, and shows that tab. An input of layers takes all variables
/// unless `onlyThatVariable`. Refuses a dataset that the method has no use for.
void deliver(Session& session, size_t tab, Id dataset, int variable, bool onlyThatVariable);

/// The one with its name or, since it may have been renamed, with its values.
std::optional<int> sameVariable(const Dataset& dataset, const Variable& variable);

/// Puts another reading of its file in a dataset's place. Its name, units and place stay.
void replaceReading(Workspace& workspace, const Dataset& old, Dataset fresh, int variable);

/// " It serves as the secondary source.", where that is not plain.
std::string describeUse(const Workspace& workspace, Id dataset, const std::string& formerTab);

}  // namespace geoloom::app
