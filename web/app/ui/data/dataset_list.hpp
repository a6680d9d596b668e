#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// Those that the step on show uses, the rest of its chain's, and all of the user's own.
std::vector<SharedDataset> listedDatasets(const Workspace& workspace);

void drawDatasetList(Ui& ui, const Workspace& workspace);

/// The user's steps that no tab shows, to go back to or to remove. Draws nothing if there is none.
void drawOtherWork(Ui& ui);

}  // namespace geoloom::app
