// The session as a demo in someone's page: it shows what it is given, and reports what came of it.

#include "app/session.hpp"

namespace geoloom::app {
namespace {

/// A script may give a flag for a key, and the text of a field for a number.
void setChecked(Workspace& workspace, const std::string& key, const std::optional<Value>& value) {
  const Parameter* parameter = findByKeyOrFlag(workspace.method(), key);
  if (parameter == nullptr) refuse(workspace.method().id, " has no parameter ", inQuotes(key), ".");
  if (!value) {
    workspace.project.job.parameters.erase(std::string(parameter->key()));
  } else if (const auto* text = std::get_if<std::string>(&*value)) {
    workspace.set(std::string(parameter->key()), parseValue(*parameter, *text));
  } else {
    workspace.set(std::string(parameter->key()), checkedValue(*parameter, *value));
  }
}

bool isChoice(const Method& method, const std::string& key) {
  const Parameter* parameter = findByKeyOrFlag(method, key);
  return parameter != nullptr && parameter->type() == ValueType::choice;
}

}  // namespace

void Session::present(Project project, const ScopeText& text) {
  notice.reset();
  active = workspaceOf(project.job);
  try {
    scope = scopeFor(text, project.job, !project.view.compare.empty());
  } catch (const InputError& error) {
    scope = scopeFor({.opensApp = text.opensApp}, project.job, !project.view.compare.empty());
    refuseFromPage(error);
  }
  presented_ = std::move(project);
  workspace().history = History(presented_.job);
  describedResult_.reset();
  reported_.reset();
  ++presentations;
  reset();
}

void Session::reset() {
  workspace().showsReplay = false;
  workspace().adoptProject(presented_);
}

void Session::change(const Changes& changes) {
  const Job before = workspace().project.job;
  try {
    // Choices go first, since they decide which of the other parameters count.
    for (const bool choices : {true, false}) {
      for (const auto& [key, value] : changes) {
        if (isChoice(workspace().method(), key) == choices) setChecked(workspace(), key, value);
      }
    }
  } catch (const InputError& error) {
    workspace().project.job = before;
    refuseFromPage(error);
  }
}

void Session::refuseFromPage(const InputError& error) {
  notify(error.what(), true);
  bridge.tell("failure", error.what());
}

void Session::startLongJob() {
  Runner& runner = workspace().runner;
  const Job& job = workspace().project.job;
  if (!runner.awaitsGo(job)) return;
  notify(runner.forecastOf(job));
  runner.request(job);
}

void Session::report() {
  const Runner& runner = workspace().runner;
  const std::string error = runner.errorOf(workspace().project.job);
  if (std::exchange(reportedError_, error) != error && !error.empty())
    bridge.tell("failure", error);
  if (!runner.isCurrent(workspace().project.job) || reported_.lock() == runner.result()) return;
  reported_ = runner.result();
  bridge.report(workspace().method().id, *runner.result());
}

}  // namespace geoloom::app
