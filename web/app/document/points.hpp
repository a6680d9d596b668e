#pragma once

#include "app/workspace.hpp"
#include "project/table_edit.hpp"

namespace geoloom::app {

// The points that are shown, and edited, on the result's map.

/// The data or, for a method that has them, its instruments. Null if there are none, or if the
/// result is in other coordinates.
const InputSpec* pointsOnResult(const Workspace& workspace);
/// Those points, or none.
const PointSet& shownPoints(const Workspace& workspace);
const std::vector<Category>& pointClasses(const Workspace& workspace);
bool showsInstruments(const Workspace& workspace);

/// For each point that a method gets of a variable, its row.
std::vector<uint32_t> rowsInUse(const Dataset& table, size_t variable);

/// Whether a table holds measurements, to which a stray click must not add.
bool isSurvey(const Dataset& table);

/// Stores an edited table. The grid is pinned, so that it does not chase the points.
void storeTable(Workspace& workspace, Dataset table);

/// Moves a point on the map, or gives it a value as the job counts them. Without a row, it is
/// added. Returns the row.
size_t placePoint(Workspace& workspace, std::optional<size_t> row, const Datum& datum);

}  // namespace geoloom::app
