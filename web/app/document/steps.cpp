#include "app/document/steps.hpp"

#include <algorithm>

#include "app/document/examples.hpp"
#include "app/document/method_switch.hpp"
#include "app/document/settings.hpp"
#include "base/text.hpp"
#include "project/excerpt.hpp"

namespace geoloom::app {
namespace {

/// Whether `step` is `source`, or refers to it by any way, in use or not.
bool drawsOn(const Project& project, Id step, Id source) {
  Ids later{source};
  for (const Step& each : project.steps) {
    for (const Reference& reference : each.all()) {
      if (later.contains(reference.step)) later.insert(each.id);
    }
  }
  return later.contains(step);
}

std::string freeName(const Workspace& workspace, const Method& method) {
  const std::vector<const Step*> chain = chainOf(workspace);
  std::string name = method.title;
  const auto hasName = [&](const Step* step) { return step->title() == name; };
  for (int copy = 2; std::any_of(chain.begin(), chain.end(), hasName); ++copy)
    name = concat(method.title, ' ', copy);
  return name == method.title ? "" : name;
}

/// Adds a step of another method on the same grid, with those inputs of the one on show that it
/// takes.
Id addStepLike(Workspace& workspace, const Method& method) {
  Step step = inMethod(workspace.document, workspace.step(), method);
  step.name = freeName(workspace, method);
  step.note.clear();
  step.kept.clear();
  step.dropReferences(
      [&](const std::string& key, const Reference&) { return method.input(key) == nullptr; });
  suggestGrid(step, workspace.geometry());
  return workspace.document.edit().add(std::move(step));
}

/// The step of the user's that a method's own tab shows, or 0.
Id workToJoin(const Session& session, const Method& method) {
  const Project& project = session.document.project();
  const auto view = project.views.find(method.workspace);
  const Step* step = view != project.views.end() ? project.step(view->second.step) : nullptr;
  const bool joins = step != nullptr && step->method == method.id &&
                     hasOwnData(project, {step->id}) &&
                     !drawsOn(project, session.workspace().step().id, step->id);
  return joins ? step->id : 0;
}

/// The work takes the source's wells and grid, unless it has its own.
void join(Workspace& source, Id work) {
  Document& document = source.document;
  leaveExample(document, work, false);
  const Geometry grid = source.geometry();
  Step& step = document.edit(work);
  for (const InputSpec& spec : findMethod(step.method).inputs) {
    if (spec.sharesClasses() && step.input(spec.key).empty() &&
        source.method().input(spec.key) != nullptr && !source.step().input(spec.key).empty())
      step.inputs[spec.key] = source.step().input(spec.key);
  }
  suggestGrid(step, grid);
}

bool belongsTo(const Step* step, const std::string& tab) {
  return findMethod(step->method).workspace == tab;
}

}  // namespace

std::vector<const Step*> chainOf(const Workspace& workspace) {
  const Ids ids = workspace.document.project().chainOf(workspace.step().id);
  std::vector<const Step*> chain;
  for (const Step& step : workspace.document.project().steps) {
    if (ids.contains(step.id)) chain.push_back(&step);
  }
  return chain;
}

void goToStep(Workspace& workspace, Id step) {
  View& view = workspace.document.edit().views[workspace.name];
  view = {.step = step, .slice = view.slice, .volume = view.volume};
  workspace.settle();
}

void showExample(Workspace& workspace, const Method& method, bool fromStart) {
  const Id last = workspace.document.addExample(method);
  workspace.view() = {fromStart ? *workspace.document.project().chainOf(last).begin() : last};
  workspace.settle();
  workspace.runner.request(workspace.resolved());
}

bool canRemoveStep(const Workspace& workspace) {
  const std::vector<const Step*> chain = chainOf(workspace);
  return std::any_of(chain.begin(), chain.end(), [&](const Step* each) {
    return each != &workspace.step() && belongsTo(each, workspace.name);
  });
}

void removeStep(Workspace& workspace) {
  const std::vector<const Step*> chain = chainOf(workspace);
  const Id removed = workspace.step().id;
  Project& project = workspace.document.edit();
  for (auto& [tab, view] : project.views) {
    if (view.step != removed) continue;
    // The next step of that tab's methods, or else its last.
    view = {.slice = view.slice, .volume = view.volume};
    bool isPassed = false;
    for (const Step* step : chain) {
      isPassed = isPassed || step->id == removed;
      if (step->id == removed || !belongsTo(step, tab)) continue;
      view.step = step->id;
      if (isPassed) break;
    }
  }
  for (const Step* step : chain) project.step(step->id)->isExample = false;
  project.remove(removed);
  workspace.settle();
}

void linkInput(Document& document, Id step, const InputSpec& input, Reference link) {
  document.edit(step).inputs[input.key] = {std::move(link)};
  document.edit().sortSteps();
}

void useResult(Session& session, const Method& method, const InputSpec& input, Reference link) {
  Workspace& source = session.workspace();
  Document& document = session.document;
  link.step = source.step().id;
  const std::vector<Step>& steps = document.project().steps;
  const auto same = std::find_if(steps.begin(), steps.end(), [&](const Step& each) {
    return each.method == method.id && each.input(input.key) == References{link};
  });
  Id step = same != steps.end() ? same->id : workToJoin(session, method);
  if (same == steps.end()) {
    if (step != 0) join(source, step);
    if (step == 0) step = addStepLike(source, method);
    linkInput(document, step, input, std::move(link));
    lendImage(document, step);
    // A map brings its own grid, which the step then follows.
    if (input.holdsProbabilities() || input.role == Role::overlay)
      dropSettings(document.edit(step), [](const Parameter* each, const Setting& setting) {
        return isAboutGrid(each) && setting.source != Setting::Source::user;
      });
  }
  document.edit().views[method.workspace] = {step};
  document.showTab(method.workspace);
  session.workspace().settle();
  session.workspace().runner.request(session.workspace().resolved());
}

void goOnIn(Session& session, const Method& method) {
  Workspace& workspace = session.workspace();
  const Presentation& own = workspace.presentation();
  for (const Step* step : chainOf(workspace)) {
    if (step->method == method.id && (own.leadsOn || presentationOf(method).leadsOn))
      return goToStep(workspace, step->id);
  }
  const Project& project = session.document.project();
  if (own.leadsOn && own.followUps[0].method == method.id &&
      !isUntouchedExample(project, project.chainOf(workspace.step().id)))
    return useResult(session, method, *method.input(own.followUps[0].input),
                     {.output = own.followUps[0].output});
  switchMethod(workspace, method);
}

std::vector<const Step*> possibleSources(const Workspace& workspace) {
  const Id own = workspace.step().id;
  const Project& project = workspace.document.project();
  const Ids chain = project.chainOf(own);
  std::vector<const Step*> sources;
  for (const Step& step : project.steps) {
    if (!drawsOn(project, step.id, own) &&
        (chain.contains(step.id) || hasOwnData(project, project.upstreamOf(step.id))))
      sources.push_back(&step);
  }
  return sources;
}

void addSourceStep(Workspace& workspace, const InputSpec& input, const Method& method) {
  const Id source = addStepLike(workspace, method);
  workspace.document.edit(source).inputs.erase(input.key);
  linkInput(workspace.document, workspace.step().id, input,
            {0, source, method.usualOutputFor(input)->name});
  lendImage(workspace.document, source);
  goToStep(workspace, source);
}

}  // namespace geoloom::app
