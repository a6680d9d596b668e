#pragma once

#include "app/running/runner.hpp"

namespace geoloom::app {

class Document;
class Workspace;

/// The methods that can be shown beside this one.
std::vector<const Method*> comparableWith(const Method& method);

/// A second method, run beside a tab's own on the same data and grid.
class Comparison {
 public:
  Comparison(Bridge& bridge, Document& document, const std::string& tab);

  Runner runner;

  /// Follows the tab's step, and the method that its view compares with.
  void settle(const Workspace& workspace);

  bool isOn() const { return !resolved_.job.method.empty(); }
  const Resolved& resolved() const { return resolved_; }
  const Method& method() const { return findMethod(resolved_.job.method); }

 private:
  Resolved resolved_;
  std::pair<int, Id> settledAt_;  ///< The document's revision, and the step.
};

}  // namespace geoloom::app
