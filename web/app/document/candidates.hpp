#pragma once

#include "app/workspace.hpp"

namespace geoloom::app {

// The training images of a method that ranks them, numbered from 0 as it numbers them.

/// Each as a reference to one variable. One that an earlier step makes has no dataset.
References candidatesOf(const Workspace& workspace);
std::vector<Grid> candidateImages(const Workspace& workspace);

void removeCandidate(Workspace& workspace, size_t index);

/// Goes on in the method that simulates, with one image and the same data and grid.
void simulateWith(Workspace& workspace, size_t index, const Values& settings);

}  // namespace geoloom::app
