#pragma once

#include <optional>

#include "app/ui/ui.hpp"

namespace geoloom::app {

/// Dims a result that no longer belongs to the step, and says why.
void explainStaleness(Ui& ui, Runner& runner, const Resolved& step, std::optional<int> realization,
                      Rect area);

}  // namespace geoloom::app
