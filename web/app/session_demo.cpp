// The session as a demo in someone's page: it shows what it is given, and reports what came of it.

#include <utility>

#include "app/document/settings.hpp"
#include "app/session.hpp"

namespace geoloom::app {
namespace {

/// A script may give a flag for a key, and the text of a field for a number.
void setChecked(Workspace& workspace, const std::string& key, const std::optional<Value>& value) {
  const Parameter* parameter = findByKeyOrFlag(workspace.method(), key);
  if (parameter == nullptr) refuse(workspace.method().id, " has no parameter ", inQuotes(key), ".");
  if (!value) return unsetParameter(workspace, parameter->key());
  const auto* text = std::get_if<std::string>(&*value);
  setParameter(workspace, parameter->key(),
               text != nullptr ? parseValue(*parameter, *text) : checkedValue(*parameter, *value));
}

bool isChoice(const Method& method, const std::string& key) {
  const Parameter* parameter = findByKeyOrFlag(method, key);
  return parameter != nullptr && parameter->type() == ValueType::choice;
}

}  // namespace

void Session::present(Project project, const ScopeText& text) {
  notice.reset();
  presented_ = std::move(project);
  reset();
  document.forgetHistory();
  const bool compares = !presented_.view().compare.empty();
  try {
    scope = scopeFor(text, workspace().job(), compares);
  } catch (const InputError& error) {
    scope = scopeFor({.opensApp = text.opensApp}, workspace().job(), compares);
    refuseFromPage(error);
  }
  describedResult_.reset();
  reported_.reset();
  ++presentations;
}

void Session::reset() {
  document.edit() = presented_;
  selection.clear();
  workspace().replay.isOn = false;
  workspace().settle();
  workspace().runner.request(workspace().resolved());
}

void Session::change(const Changes& changes) {
  const Step before = workspace().step();
  try {
    // Choices go first, since they decide which of the other parameters count.
    for (const bool choices : {true, false}) {
      for (const auto& [key, value] : changes) {
        if (isChoice(workspace().method(), key) == choices) setChecked(workspace(), key, value);
      }
    }
  } catch (const InputError& error) {
    workspace().editStep() = before;
    refuseFromPage(error);
  }
}

void Session::refuseFromPage(const InputError& error) {
  notify(error.what(), true);
  bridge.tell("failure", error.what());
}

void Session::startLongJob() {
  Runner& runner = workspace().runner;
  const Resolved& step = workspace().resolved();
  if (!runner.awaitsGo(step)) return;
  notify(runner.forecastOf(step));
  runner.request(step);
}

void Session::report() {
  const Runner& runner = workspace().runner;
  const std::string error = runner.errorOf(workspace().resolved());
  if (std::exchange(reportedError_, error) != error && !error.empty())
    bridge.tell("failure", error);
  if (!runner.isCurrent(workspace().resolved()) || reported_.lock() == runner.result()) return;
  reported_ = runner.result();
  bridge.report(workspace().method().id, *runner.result());
}

}  // namespace geoloom::app
