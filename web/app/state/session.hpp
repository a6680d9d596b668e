#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "app/state/workspace.hpp"

namespace geoloom::app {

struct Notice {
  std::string text;
  bool isError = false;  ///< An error stays until it is dismissed.
  double since = 0;
};

/// A file on its way in. Nothing changes until it is accepted.
struct PendingImport {
  FileRef file;
  Values choices;
  std::optional<Opened> opened;
  std::string error;
  int request = 0;         ///< Not 0 while the engine is reading.
  bool needsLook = false;  ///< The preview is open.
  size_t target = 0;       ///< The workspace that will get it.
};

/// Everything that the app knows, without any drawing.
class Session {
 public:
  explicit Session(Bridge& bridge);

  Bridge& bridge;
  std::vector<std::unique_ptr<Workspace>> workspaces;
  size_t active = 0;
  std::optional<Notice> notice;
  std::optional<PendingImport> import;
  std::string engine;  ///< For the status bar: "2 threads".
  bool dark = false;
  double now = 0;

  Workspace& workspace() const { return *workspaces[active]; }

  /// Called before each frame and each message, with the time in seconds.
  void setTime(double seconds);

  /// Called once a frame, after the user's changes.
  void update(bool gesture);

  void notify(std::string text, bool isError = false);

  void openFile(FileRef file);
  void rereadImport();
  void acceptImport();
  void dismissImport();

 private:
  size_t workspaceOf(std::string_view method) const;
  size_t targetFor(const Input& data) const;
  void receiveImport(Opened opened);

  std::vector<FileRef> waiting_;  ///< Dropped together with the one being imported.
  std::string announced_;
  const void* describedResult_ = nullptr;
  View describedView_;
};

}  // namespace geoloom::app
