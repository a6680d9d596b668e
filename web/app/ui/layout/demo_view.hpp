#pragma once

#include "app/ui/layout/cards.hpp"

namespace geoloom::app {

/// From the least that looks well to the most that is of use.
struct Heights {
  float least = 0;
  float most = 0;
};

/// The layout of a demo: the cards and controls of its scope, in as many columns as fit.
class DemoView {
 public:
  /// Fills the current window, and returns the heights that suit its width.
  Heights draw(Ui& ui, Workspace& workspace, const Scope& scope);

  const std::vector<Chart>& charts() const { return cards_.charts(); }

 private:
  void start(Workspace& workspace, const Scope& scope);
  void drawControls(Ui& ui, Workspace& workspace, const Scope& scope, float width);

  Cards cards_;
  int presentation_ = 0;
  float controlsHeight_ = 0;  ///< As it was last drawn.
};

}  // namespace geoloom::app
