#pragma once

#include <optional>
#include <vector>

#include "app/bridge.hpp"

namespace geoloom::app {

class Session;

/// A file on its way in. Nothing changes until it is accepted.
struct PendingImport {
  FileRef file;
  Values choices;
  Id replaces = 0;         ///< The dataset that was read from it before.
  bool needsLook = false;  ///< The preview is open.
  int request = 0;         ///< Not 0 while the engine is reading.
  std::optional<Opened> opened;
  std::string error;
  Suggestion suggestion;
  Int3 fullSize;  ///< Of a grid, before any cropping or resizing.
  std::optional<Variable>
      inUse;          ///< Of the dataset that it replaces, until the reader has turned to it.
  size_t target = 0;  ///< The workspace that will get it.
};

/// A file's way into the session: read, looked at if need be, and then accepted or dismissed.
class Importer {
 public:
  explicit Importer(Session& session) : session_(session) {}

  std::optional<PendingImport> incoming;

  void open(FileRef file);
  /// Shows again how a dataset was read. What is accepted then takes its place.
  void reopen(Id dataset);
  /// After a change of the choices.
  void reread();
  void accept();
  void dismiss();

  /// What the file was understood to hold, in a few lines. It takes time in proportion to the file.
  std::vector<std::string> describe() const;

 private:
  void receive(PendingImport& pending, Opened opened);
  /// Returns the dataset's id.
  Id adopt(const PendingImport& pending, const Opened& opened);

  Session& session_;
  std::vector<FileRef> waiting_;  ///< Dropped together with the one being imported.
};

}  // namespace geoloom::app
