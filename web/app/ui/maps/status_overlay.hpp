#pragma once

#include <optional>

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// Veils a result that no longer belongs to the job, and says why.
void explainStaleness(Ui& ui, Runner& runner, const Job& job, std::optional<int> realization,
                      Rect area);

}  // namespace geoloom::app
