#pragma once

#include <string>
#include <string_view>

#include "app/ui/data/data_view.hpp"
#include "app/ui/data/import_dialog.hpp"
#include "app/ui/layout/demo_view.hpp"
#include "app/ui/layout/workspace_view.hpp"
#include "app/ui/widgets/devices.hpp"

namespace geoloom::app {

/// The whole app, but for its window. It needs a current ImGui context with a font.
class App {
 public:
  App(Bridge& bridge, Textures& textures);

  Session& session() { return session_; }
  Ui& ui() { return ui_; }
  Devices& devices() { return devices_; }
  const std::vector<Chart>& charts() const {
    return session_.scope ? demo_.charts() : views_[session_.active()].charts();
  }

  /// Draws one frame, between ImGui's NewFrame and Render. `now` is in seconds.
  void frame(double now);

  /// Seconds until the app has something new to show without any input; negative for never.
  double nextChange() const;

 private:
  /// Into the field that is being typed in, or else as cells from a spreadsheet.
  void paste(const std::string& text, FileRef file);
  void drawWorkspace(ImVec2 size);

  Session session_;
  Ui ui_;
  Devices devices_{ui_};
  std::vector<WorkspaceView> views_;
  DemoView demo_;
  DataView data_;
  std::string askedHeights_;
  ImportDialog import_;
};

}  // namespace geoloom::app
