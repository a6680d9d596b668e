#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "app/document/selection.hpp"
#include "app/importing/importer.hpp"
#include "app/scope.hpp"
#include "app/workspace.hpp"
#include "project/excerpt.hpp"

namespace geoloom::app {

struct Notice {
  std::string text;
  bool isError = false;  ///< An error stays until the user's next change; other news fades.
  std::string actionLabel;
  std::function<void()> action;
  bool sticky = false;  ///< It stays until it is dismissed.
};

/// Everything that the app knows, without any drawing.
class Session {
 public:
  explicit Session(Bridge& link);

  Bridge& bridge;
  Document document;
  std::vector<std::unique_ptr<Workspace>> workspaces;
  Importer importer{*this};
  Selection selection;
  bool showsData = false;  ///< The Data panel takes the place of the tab's own cards.
  Id inspected = 0;        ///< The dataset that it shows.
  std::optional<Notice> notice;
  std::vector<RecentWork> recent;
  std::string engine;  ///< For the status bar: "2 threads".
  bool dark = false;

  /// Set in a demo, which shows a part of the app and saves nothing.
  std::optional<Scope> scope;
  int presentations = 0;

  bool offers(std::string_view control) const { return !scope || scope->has(control); }

  /// The number of the tab on show, or of another.
  size_t active() const { return indexOf(document.project().tab); }
  size_t indexOf(std::string_view tab) const;
  Workspace& workspace() const { return *workspaces[active()]; }

  /// Called before each frame and each message, with the time in seconds.
  void setTime(double seconds);

  /// Called once a frame, after the user's changes.
  void update(bool gesture);

  void notify(std::string text, bool isError = false) { show({std::move(text), isError}); }
  void show(Notice news);
  /// Shows a refusal as a notice.
  void attempt(const std::function<void()>& change);

  /// Makes a dataset an input of the tab on show. Work that it replaces stays among the earlier
  /// work.
  void use(const InputSpec& spec, const Reference& reference);

  // In session_keeping.cpp.
  /// Leaves the present autosave as it is. Later changes go to a new one.
  void keepEarlierWork();
  /// What was there stays in undo and in the earlier work. A link that is only looked at is not
  /// saved.
  void replaceProject(Project project, bool isLink = false);
  /// All of the user's work, without the examples that can be made again.
  Project savedProject() const { return withoutExamples(document.project(), true); }
  void saveProject();
  void share(Extras extras = {});

  // In session_demo.cpp.
  void present(Project project, const ScopeText& text);
  /// Goes back to the project that was presented.
  void reset();
  /// Makes all of the changes or, if one is refused, none.
  void change(const Changes& changes);

 private:
  void listen();
  void restore(std::vector<Project> projects, bool atStart);
  void autosave();
  /// Takes the project as it stands for saved.
  void markSaved();
  void save(const Project& project);
  void announce();
  void report();
  /// A page may wait for its demo's result, so a demo says that a job is long and then goes on.
  void startLongJob();
  void refuseFromPage(const InputError& error);

  double now_ = 0;
  double noticeTime_ = 0;
  Fingerprint noticeKey_;
  Project seen_;   ///< When it was last looked at for saving.
  Project saved_;  ///< What needs no saving.
  bool hasSaved_ = false;
  std::string announced_;
  std::weak_ptr<const Result> describedResult_;
  View describedView_;
  Project presented_;
  std::weak_ptr<const Result> reported_;
  std::string reportedError_;
};

}  // namespace geoloom::app
