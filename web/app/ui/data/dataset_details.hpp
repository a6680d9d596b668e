#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// What can be said and changed about one dataset: its name, variable, unit, use, place and
/// classes. `variable` is the one on show.
void drawDatasetDetails(Ui& ui, Workspace& workspace, const SharedDataset& dataset,
                        size_t& variable);

/// The variable that the step on show takes of a dataset, if it takes just one.
std::optional<size_t> variableInUse(const Workspace& workspace, Id dataset);

void drawSectionTitle(const Ui& ui, std::string_view title);

}  // namespace geoloom::app
