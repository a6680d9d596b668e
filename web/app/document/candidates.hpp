#pragma once

#include "app/document/workspace.hpp"

namespace geoloom::app {

// The training images of "rank-images", numbered from 0 as `candidatesOf` gives them.

std::vector<std::string> candidateNames(const Job& job);

void addCandidate(Job& job, const Grid& image, const std::string& name);
void removeCandidate(Job& job, size_t index);

/// Goes on in SIMPAT with one image, turned and scaled, and the same data and grid.
void simulateWith(Workspace& workspace, size_t index, double rotation, double scale);

}  // namespace geoloom::app
