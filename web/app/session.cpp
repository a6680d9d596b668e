#include "app/session.hpp"

#include <algorithm>
#include <utility>

#include "app/document/inputs.hpp"
#include "app/running/legend.hpp"

namespace geoloom::app {
namespace {

constexpr double noticeSeconds = 10;

}  // namespace

Session::Session(Bridge& link) : bridge(link) {
  for (const Method& method : catalog()) {
    if (indexOf(method.workspace) == workspaces.size())
      workspaces.push_back(std::make_unique<Workspace>(bridge, document, method.workspace));
  }
  markSaved();
  listen();
}

void Session::listen() {
  Bridge::Events& events = bridge.events;
  events.onFile = [this](FileRef file) { importer.open(std::move(file)); };
  events.onRestore = [this](std::vector<Project> projects, bool atStart) {
    restore(std::move(projects), atStart);
  };
  events.onPresent = [this](Project project, const ScopeText& text) {
    present(std::move(project), text);
  };
  events.onChange = [this](const Changes& changes) { change(changes); };
  events.onSave = [this](Extras extras) {
    save(excerptOf(document.project(), document.resolver(), extras));
  };
  events.onShare = [this](Extras extras) { share(extras); };
  events.onRecent = [this](std::vector<RecentWork> list) { recent = std::move(list); };
  events.onStoreFailure = [this](const std::string& text) {
    show({text, true, "Save project", [this] { saveProject(); }, true});
  };
  events.onTheme = [this](bool isDark) { dark = isDark; };
  events.onEngine = [this](const std::string& text) { engine = text; };
  events.onError = [this](const InputError& error) { notify(error.what(), true); };
}

size_t Session::indexOf(std::string_view tab) const {
  return std::find_if(workspaces.begin(), workspaces.end(),
                      [&](const auto& each) { return each->name == tab; }) -
         workspaces.begin();
}

void Session::setTime(double seconds) {
  now_ = seconds;
  for (const auto& each : workspaces) {
    each->runner.setTime(now_);
    each->comparison.runner.setTime(now_);
  }
}

void Session::update(bool gesture) {
  for (const auto& other : workspaces) {
    if (other.get() != &workspace()) other->rest();
  }
  workspace().runner.asksIfLong = true;
  if (scope) startLongJob();
  if (!gesture) document.commit();
  if (!importer.incoming) workspace().update(gesture);
  if (notice && !notice->sticky &&
      (notice->isError ? noticeKey_ != workspace().resolved().key
                       : now_ - noticeTime_ > noticeSeconds))
    notice.reset();
  if (gesture) return;
  if (!scope) autosave();
  if (workspace().runner.isRunning() || importer.incoming) return;
  if (scope) report();
  if (!workspace().comparison.runner.isRunning()) announce();
}

void Session::announce() {
  const Runner& runner = workspace().runner;
  const View& view = workspace().view();
  if (describedResult_.lock() == runner.result() && describedView_ == view &&
      runner.errorOf(workspace().resolved()).empty())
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
  noticeKey_ = workspace().resolved().key;
}

void Session::attempt(const std::function<void()>& change) {
  try {
    change();
  } catch (const InputError& error) {
    notify(error.what(), true);
  }
}

void Session::use(const InputSpec& spec, const Reference& reference) {
  if (wouldReplaceOwnData(workspace(), spec)) keepEarlierWork();
  inspected = reference.dataset;
  useDataset(workspace(), spec, reference);
}

}  // namespace geoloom::app
