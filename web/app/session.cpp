#include "app/session.hpp"

#include <algorithm>
#include <utility>

#include "app/running/legend.hpp"

namespace geoloom::app {
namespace {

constexpr double noticeSeconds = 10;

std::string labelOf(const Workspace& workspace) {
  std::vector<std::string> parts{workspace.method().title};
  if (workspace.image() != nullptr)
    parts.push_back("image " + sizeText(workspace.image()->geometry.size));
  if (!workspace.data().data.empty())
    parts.push_back(counted(workspace.data().data.size(), "point"));
  if (const Job& job = workspace.project.job; job.isChained())
    parts.push_back(counted(job.before.size() + 1 + job.after.size(), "step"));
  return join(parts);
}

}  // namespace

Session::Session(Bridge& link) : bridge(link) {
  for (const Method& method : catalog()) {
    if (workspaceOf(method.id) < workspaces.size()) continue;
    workspaces.push_back(std::make_unique<Workspace>(bridge, method));
    saved_.push_back(workspaces.back()->project);
  }
  Bridge::Events& events = bridge.events;
  events.onFile = [this](FileRef file) { openFile(std::move(file)); };
  events.onRestore = [this](std::vector<Project> projects, bool atStart) {
    restore(std::move(projects), atStart);
  };
  events.onPresent = [this](Project project, const ScopeText& text) {
    present(std::move(project), text);
  };
  events.onChange = [this](const Changes& changes) { change(changes); };
  events.onSave = [this] { saveProject(); };
  events.onRecent = [this](std::vector<RecentWork> list) { recent = std::move(list); };
  events.onStoreFailure = [this](const std::string& text) {
    show({text, true, "Save project", [this] { saveProject(); }, true});
  };
  events.onTheme = [this](bool isDark) { dark = isDark; };
  events.onEngine = [this](const std::string& text) { engine = text; };
  events.onError = [this](const InputError& error) { notify(error.what(), true); };
}

size_t Session::workspaceOf(std::string_view method) const {
  const std::string& name = findMethod(method).workspace;
  const auto found = std::find_if(workspaces.begin(), workspaces.end(),
                                  [&](const auto& each) { return each->name == name; });
  return found - workspaces.begin();
}

void Session::setTime(double seconds) {
  now_ = seconds;
  for (const auto& each : workspaces) {
    each->runner.setTime(now_);
    each->rival.setTime(now_);
  }
}

void Session::update(bool gesture) {
  // The engine does one thing at a time, and the tab on show comes first.
  for (const auto& other : workspaces) {
    if (other.get() == &workspace()) continue;
    other->runner.yield();
    other->rival.yield();
  }
  workspace().runner.asksIfLong = true;
  if (scope) startLongJob();
  if (!incoming) workspace().update(gesture);
  if (notice && !notice->sticky &&
      (notice->isError ? noticeJob_ != workspace().project.job
                       : now_ - noticeTime_ > noticeSeconds)) {
    notice.reset();
  }
  if (gesture) return;
  if (!scope) autosave();
  if (workspace().runner.isRunning() || incoming) return;
  if (scope) report();
  if (!workspace().rival.isRunning()) announce();
}

size_t Session::keptBytes() const {
  std::vector<Job> jobs;
  for (const auto& each : workspaces) {
    jobs.insert(jobs.end(), each->history.snapshots().begin(), each->history.snapshots().end());
    for (const auto& [method, example] : each->openedExamples()) jobs.push_back(example);
  }
  return inputBytes(jobs);
}

void Session::announce() {
  const Runner& runner = workspace().runner;
  const View& view = workspace().project.view;
  if (describedResult_.lock() == runner.result() && describedView_ == view &&
      runner.errorOf(workspace().project.job).empty())
    return;
  describedResult_ = runner.result();
  describedView_ = view;
  const std::string text = describeResult(workspace());
  if (std::exchange(announced_, text) != text) bridge.tell("announce", text);
}

void Session::show(Notice news) {
  bridge.tell("announce", news.text);
  // That the work is not being kept matters more than any good news.
  if (notice && notice->sticky && !news.isError) return;
  notice = std::move(news);
  noticeTime_ = now_;
  noticeJob_ = workspace().project.job;
}

void Session::autosave() {
  // The one on show goes last, since the last saved is shown on return.
  for (size_t step = 1; step <= workspaces.size(); ++step) {
    const size_t i = (active + step) % workspaces.size();
    const Workspace& each = *workspaces[i];
    if (each.project == saved_[i]) continue;
    saved_[i] = each.project;
    bridge.autosave(each.name, each.project, labelOf(each));
  }
}

void Session::replaceProject(Project project) {
  autosave();
  bridge.tell("fork");
  active = workspaceOf(project.job);
  workspace().adoptProject(std::move(project));
  workspace().history.commit(workspace().project.job);
}

void Session::restore(std::vector<Project> projects, bool atStart) {
  if (!atStart) bridge.tell("fork");
  for (Project& project : projects) {
    active = workspaceOf(project.job);
    workspace().adoptProject(std::move(project));
    if (!atStart) continue;
    workspace().history = History(workspace().project.job);
    saved_[active] = workspace().project;
  }
  notify(atStart ? "Restored your work." : "Opened earlier work. Undo brings back what was here.");
}

void Session::saveProject() const {
  bridge.download(workspace().project, workspace().method().id + ".geoloom.json");
}

void Session::share() const {
  bridge.share(workspace().project);
}

}  // namespace geoloom::app
