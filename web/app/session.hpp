#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "app/document/workspace.hpp"
#include "app/scope.hpp"

namespace geoloom::app {

struct Notice {
  std::string text;
  bool isError = false;  ///< An error stays until the user's next change; other news fades.
  std::string actionLabel;
  std::function<void()> action;
  bool sticky = false;  ///< It stays until it is dismissed.
};

/// A file on its way in. Nothing changes until it is accepted.
struct PendingImport {
  FileRef file;
  Values choices;
  bool needsLook = false;  ///< The preview is open.
  int request = 0;         ///< Not 0 while the engine is reading.
  std::optional<Opened> opened;
  std::string error;
  Suggestion suggestion;
  Int3 fullSize;      ///< Of a grid, before any cropping or resizing.
  size_t target = 0;  ///< The workspace that will get it.
};

/// Everything that the app knows, without any drawing.
class Session {
 public:
  explicit Session(Bridge& link);

  Bridge& bridge;
  std::vector<std::unique_ptr<Workspace>> workspaces;
  size_t active = 0;
  std::optional<Notice> notice;
  std::optional<PendingImport> incoming;
  std::vector<RecentWork> recent;
  std::string engine;  ///< For the status bar: "2 threads".
  bool dark = false;

  /// Set in a demo, which shows a part of the app and saves nothing.
  std::optional<Scope> scope;
  int presentations = 0;

  bool offers(std::string_view control) const { return !scope || scope->has(control); }

  Workspace& workspace() const { return *workspaces[active]; }
  size_t workspaceOf(std::string_view method) const;

  /// Called before each frame and each message, with the time in seconds.
  void setTime(double seconds);

  /// Called once a frame, after the user's changes.
  void update(bool gesture);

  void notify(std::string text, bool isError = false) { show({std::move(text), isError}); }
  void show(Notice news);

  /// Switches to the project's workspace. What was there stays in undo and in the recent work.
  void replaceProject(Project project);

  /// Of the inputs that are kept for undo, and of the examples that have been opened.
  size_t keptBytes() const;

  void saveProject() const;
  void share() const;

  // In session_demo.cpp.
  void present(Project project, const ScopeText& text);
  /// Goes back to the project that was presented.
  void reset();
  /// Makes all of the changes or, if one is refused, none.
  void change(const Changes& changes);

  // In session_import.cpp.
  void openFile(FileRef file);
  void rereadImport();
  void acceptImport();
  void dismissImport();

 private:
  /// That of its last step.
  size_t workspaceOf(const Job& job) const {
    return workspaceOf((job.after.empty() ? job : job.after.back()).method);
  }
  void restore(std::vector<Project> projects, bool atStart);
  void autosave();
  void announce();
  void report();
  /// A page may wait for its demo's result, so a demo says that a job is long and then goes on.
  void startLongJob();
  void refuseFromPage(const InputError& error);
  size_t targetFor(const Input& data) const;
  void receiveImport(Opened opened);

  double now_ = 0;
  double noticeTime_ = 0;
  Job noticeJob_;
  std::vector<Project> saved_;    ///< For each workspace, what needs no saving.
  std::vector<FileRef> waiting_;  ///< Dropped together with the one being imported.
  std::string announced_;
  std::weak_ptr<const Result> describedResult_;
  View describedView_;
  Project presented_;
  std::weak_ptr<const Result> reported_;
  std::string reportedError_;
};

/// What a file was understood to hold, in a few lines. It takes time in proportion to the file.
std::vector<std::string> describeImport(const Session& session);

}  // namespace geoloom::app
