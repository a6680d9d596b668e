#pragma once

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// The controls for the choices that bear on a file. A change has it read again.
void drawImportChoices(Ui& ui, PendingImport& incoming);

}  // namespace geoloom::app
