#pragma once

#include "app/workspace.hpp"

namespace geoloom::app {

// What brings the datasets of one step together: a place for a grid, and a match for each class.

/// The points that the step is conditioned to, or else the user's first table. Null if there is
/// none.
SharedDataset wellsOf(const Workspace& workspace);

/// The grid's outermost cells get the outermost wells at their centres.
Geometry stretchedOver(Geometry grid, const Dataset& wells);
/// Places a raster. The step's other rasters that lay as it did go along.
void placeRaster(Workspace& workspace, Id raster, const Geometry& grid);

/// A raster of the step that says nothing of where it lies, and misses most of the wells. Or null.
SharedDataset misplacedRaster(const Workspace& workspace);

/// A variable of a dataset.
struct VariableOf {
  SharedDataset dataset;
  size_t index = 0;

  const Variable& variable() const { return dataset->variables[index]; }
};

/// The one whose classes the step's other inputs follow.
std::optional<VariableOf> leadingVariable(const Workspace& workspace);
/// Points of the step with a class that its training image lacks, though it has as many.
std::optional<VariableOf> unmatchedPoints(const Workspace& workspace);

/// For each class of `own`, its position among those of `other`, or -1.
std::vector<int> matchesBetween(const VariableOf& own, const VariableOf& other);
/// Gives the classes that are matched the same identity.
void setMatches(Document& document, const VariableOf& own, const VariableOf& other,
                const std::vector<int>& matches);
/// The lowest to the lowest, and so on.
void matchInOrder(Document& document, const VariableOf& own, const VariableOf& other);

}  // namespace geoloom::app
