#pragma once

#include "app/ui/layout/cards.hpp"
#include "app/ui/panels/step_bar.hpp"

namespace geoloom::app {

/// The layout of a workspace: side by side on a wide screen, and one column on a narrow one.
class WorkspaceView {
 public:
  /// Fills the current window.
  void draw(Ui& ui, Workspace& workspace);

  const std::vector<Chart>& charts() const { return cards_.charts(); }

 private:
  void drawWide(Ui& ui, Workspace& workspace, ImVec2 size);
  void drawColumn(Ui& ui, Workspace& workspace, float width);
  void drawSettings(Ui& ui, Workspace& workspace, ImVec2 size);
  void drawHeader(Ui& ui, Workspace& workspace);

  Cards cards_;
  GalleryPicker gallery_;
  ResultUse use_;
  bool advanced_ = false;
  float warningsHeight_ = 0;
};

}  // namespace geoloom::app
