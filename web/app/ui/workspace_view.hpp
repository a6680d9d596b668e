#pragma once

#include "app/ui/image_panel.hpp"
#include "app/ui/result_panel.hpp"

namespace geoloom::app {

/// The layout of a workspace: side by side on a wide screen, and one column on a narrow one.
class WorkspaceView {
 public:
  /// Fills the current window.
  void draw(Ui& ui, Workspace& workspace);

  const std::vector<Chart>& charts() const { return result_.charts(); }

 private:
  void drawWide(Ui& ui, Workspace& workspace, ImVec2 size);
  void drawColumn(Ui& ui, Workspace& workspace, float width);
  void drawSettings(Ui& ui, Workspace& workspace, ImVec2 size);
  void drawImage(Ui& ui, Workspace& workspace, ImVec2 size);
  void drawResult(Ui& ui, Workspace& workspace, ImVec2 size);
  void drawChart(Ui& ui, size_t index, ImVec2 size) const;

  ImagePanel image_;
  ResultPanel result_;
  bool advanced_ = false;
  float warningsHeight_ = 0;
};

}  // namespace geoloom::app
