// How the session's work is autosaved, restored, saved and shared.

#include "app/document/examples.hpp"
#include "app/session.hpp"

namespace geoloom::app {
namespace {

/// For the list of earlier work: the method, and what tells this work from others of it.
std::string labelOf(const Workspace& workspace) {
  std::vector<std::string> parts{workspace.method().title};
  const Project& project = workspace.document.project();
  const auto describe = [&](const SharedDataset& dataset) {
    if (!dataset || (dataset->isFromExample() && !dataset->isOwn())) return;
    const std::string text = concat(dataset->origin.edited ? "edited " : "", dataset->name, " (",
                                    dataset->extentText(), ')');
    if (parts.size() < 4 && std::count(parts.begin(), parts.end(), text) == 0)
      parts.push_back(text);
  };
  for (const Reference& reference : workspace.step().inUse())
    describe(project.dataset(reference.dataset));
  if (parts.size() == 1) {
    parts.emplace_back("example");
    for (const auto& [key, setting] : workspace.step().settings) {
      if (parts.size() < 5 && setting.source == Setting::Source::user)
        parts.push_back(concat(lowercase(workspace.method().parameter(key)->label), ' ',
                               valueText(setting.value)));
    }
  }
  if (const size_t steps = project.chainOf(workspace.step().id).size(); steps > 1)
    parts.push_back(counted(steps, "step"));
  return join(parts);
}

/// Release 0.1 kept a project for each tab. The last was on show.
Project mergedTabs(Document& document, std::vector<Project> projects) {
  Project merged;
  for (Project& project : projects) {
    recogniseExamples(document, project);
    for (const auto& [tab, view] : merged.add(project)) merged.views[tab] = view;
    merged.tab = project.tab;
  }
  return merged;
}

size_t valueCount(const Project& project) {
  size_t count = 0;
  for (const SharedDataset& dataset : project.datasets)
    count += dataset->rows() * dataset->variables.size();
  return count;
}

}  // namespace

void Session::markSaved() {
  seen_ = document.project();
  saved_ = withoutExamples(seen_, false);
}

void Session::autosave() {
  if (document.project() == seen_) return;
  Project last = std::move(saved_);
  markSaved();
  // Merely looking round is no work.
  if (!hasSaved_) last.tab = saved_.tab;
  if (last == saved_) return;
  hasSaved_ = true;
  bridge.autosave(saved_, labelOf(workspace()));
}

void Session::keepEarlierWork() {
  if (!scope) bridge.tell("fork");
}

void Session::replaceProject(Project project, bool isLink) {
  autosave();
  keepEarlierWork();
  recogniseExamples(document, project);
  document.edit() = std::move(project);
  selection.clear();
  showsData = false;
  workspace().settle();
  workspace().runner.request(workspace().resolved());
  document.commit();
  if (isLink) markSaved();
}

void Session::restore(std::vector<Project> projects, bool atStart) {
  if (projects.empty()) return;
  Project merged =
      projects.size() == 1 ? std::move(projects[0]) : mergedTabs(document, std::move(projects));
  if (atStart) {
    recogniseExamples(document, merged);
    document.edit() = std::move(merged);
    workspace().settle();
    document.forgetHistory();
    markSaved();
  } else {
    replaceProject(std::move(merged));
  }
  notify(atStart ? "Restored your work." : "Opened earlier work. Undo brings back what was here.");
}

void Session::save(const Project& project) {
  bridge.download(project, workspace().method().id + ".geoloom.json");
}

void Session::saveProject() {
  const Project project = savedProject();
  save(project);
  std::vector<std::string> names;
  for (const SharedDataset& dataset : project.datasets) names.push_back(dataset->name);
  notify(concat("The file holds ", counted(project.steps.size(), "step"),
                names.empty() ? "" : ", and all columns of: ", firstCharacters(join(names), 200),
                "."));
}

void Session::share(Extras extras) {
  const auto excerpt = [&](Extras wanted) {
    return excerptOf(document.project(), document.resolver(), wanted);
  };
  const Project least = excerpt({});
  const Project whole = excerpt({.work = true});
  const Project shared = extras.work ? whole : extras.columns ? excerpt(extras) : least;
  bridge.share(shared, {describeContents(shared),
                        extras,
                        {valueCount(excerpt({.columns = true})) > valueCount(least),
                         whole.steps.size() > least.steps.size() ||
                             whole.datasets.size() > least.datasets.size()}});
}

}  // namespace geoloom::app
