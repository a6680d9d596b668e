#pragma once

#include "app/document/history.hpp"
#include "project/resolver.hpp"

namespace geoloom::app {

/// The one project that all tabs share, with its history and the results of its steps.
class Document {
 public:
  Document() : project_{.tab = catalog().front().workspace}, history_(project_) {}

  const Project& project() const { return project_; }
  /// It goes up whenever a job may have changed. So the result of `edit` is for use at once.
  int revision() const { return revision_; }

  Project& edit();
  Step& edit(Id step);
  /// Puts it in place of the dataset with its id.
  void replace(Dataset dataset);

  /// A tab that has no step yet gets its first method's example, which is nothing to undo.
  View& view(const std::string& tab);
  void showTab(const std::string& tab) { project_.tab = tab; }

  /// Made once.
  const Project& example(const Method& method);
  /// Adds its steps, and returns the last.
  Id addExample(const Method& method);

  Resolved resolve(const Step& step) { return resolver_.resolve(project_, step); }
  void keepResult(Fingerprint key, std::shared_ptr<const Result> result);
  Resolver& resolver() { return resolver_; }

  /// Ends a step of undo, and lets go of what nothing uses any more.
  void commit();
  void undo();
  void redo();
  void forgetHistory() { history_ = History(project_); }
  const History& history() const { return history_; }

  /// Of the data that are kept for undo, and of the examples that have been opened.
  size_t keptBytes() const;

 private:
  Project project_;
  History history_;
  Resolver resolver_;
  std::map<std::string, Project> examples_;
  int revision_ = 0;
};

}  // namespace geoloom::app
