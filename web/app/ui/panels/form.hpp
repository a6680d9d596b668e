#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// The controls for a workspace's parameters, made from its method's entry in the catalogue.
void drawForm(Ui& ui, Workspace& workspace, bool advanced);

bool hasAdvancedRows(const Workspace& workspace);

/// Whether the method has this parameter, and it has an effect as things stand.
bool hasRow(const Workspace& workspace, std::string_view key);
void drawRow(Ui& ui, Workspace& workspace, std::string_view key);

/// Those of the result on show.
void drawWarnings(Ui& ui, const Workspace& workspace);

/// Buttons for what would bring the step's datasets together, where they plainly do not agree.
void drawRemedies(Ui& ui, Workspace& workspace);

}  // namespace geoloom::app
