#include "app/document/steps.hpp"

#include <algorithm>

#include "app/document/method_switch.hpp"
#include "catalog/grid_parameters.hpp"
#include "methods/invert/instruments.hpp"

namespace geoloom::app {
namespace {

/// A step of another method on the same grid, with those of the job's inputs that it takes.
Job stepLike(const Workspace& workspace, const Method& method) {
  Job step = carriedOver(workspace.project.job, method, {});
  step.before.clear();
  step.after.clear();
  step.name = freeName(workspace.project.job, method.title);
  if (workspace.project.job.name.empty() && &method == &workspace.method()) step.name += " 2";
  if (method.takes("origin")) recordGeometry(workspace.geometry(), step.parameters);
  return step;
}

/// The training image of an earlier step, or else the one in Patterns.
void lendImage(const Session& session, Job& job) {
  const InputSpec* spec = findMethod(job.method).input("ti");
  if (spec == nullptr || (!spec->required && instrumentsOf(findMethod(job.method)) == nullptr) ||
      job.inputs.contains("ti") || job.links.contains("ti"))
    return;
  std::vector<Job> lenders = job.before;
  lenders.push_back(session.workspaces.front()->project.job);
  for (const Job& lender : lenders) {
    if (lender.inputs.contains("ti")) job.inputs.insert(*lender.inputs.find("ti"));
  }
}

void linkInput(Job& job, const std::string& key, const Job& source, Link link) {
  link.step = addEarlierSteps(job, source);
  removeInput(job, key);
  job.links[key] = {std::move(link)};
}

}  // namespace

void goToStep(Workspace& workspace, size_t index) {
  workspace.project.job = stepAt(stepsOf(workspace.project.job), index);
  workspace.project.view = {.slice = workspace.project.view.slice,
                            .volume = workspace.project.view.volume};
  workspace.settle();
}

bool canRemoveStep(const Workspace& workspace) {
  const Job& job = workspace.project.job;
  return !job.after.empty() ||
         (!job.before.empty() && findMethod(job.before.back().method).workspace == workspace.name);
}

void removeStep(Workspace& workspace) {
  Job& job = workspace.project.job;
  std::vector<Job> steps = stepsOf(job);
  steps.erase(steps.begin() + std::ssize(job.before));
  for (Job& step : steps) {
    for (auto [key, links] : decltype(step.links)(step.links)) {
      if (std::erase_if(links, [&](const Link& link) { return link.step == job.name; }) == 0)
        continue;
      removeInput(step, key);
      if (!links.empty()) step.links[key] = links;
    }
  }
  job = stepAt(steps, std::min(job.before.size(), steps.size() - 1));
  goToStep(workspace, job.before.size());
}

void useResult(Session& session, const Method& method, const std::string& key, Link link) {
  const Workspace& from = session.workspace();
  Workspace& to = *session.workspaces[session.workspaceOf(method.id)];
  const bool joins = &to != &from && &to.method() == &method && to.hasOwnWork();
  Job job = joins ? to.project.job : stepLike(from, method);
  linkInput(job, key, from.project.job, std::move(link));
  lendImage(session, job);
  if (!joins) to.runner.inherit(from.runner);
  to.lendExamples(from);
  session.replaceProject({std::move(job)});
}

void goOnIn(Session& session, const Method& method) {
  Workspace& workspace = session.workspace();
  const Job& job = workspace.project.job;
  const std::vector<Job> steps = method.workspace == "Rock" ? stepsOf(job) : std::vector<Job>{};
  for (size_t i = 0; i < steps.size(); ++i) {
    if (steps[i].method == method.id) return goToStep(workspace, i);
  }
  if (job.method == "rock" && !job.isChained() && job != workspace.example())
    return useResult(session, method, "volume", {.output = "volume"});
  workspace.switchMethod(method);
}

std::vector<const Method*> usualSources(std::string_view key) {
  if (takesProbabilities(key))
    return {&findMethod("classify"), &findMethod("sis"), &findMethod("snesim")};
  if (key == "ensemble") return {&findMethod("simpat"), &findMethod("snesim")};
  if (key == "seismic") return {&findMethod("synthetic-seismic")};
  return {};
}

void addSourceStep(Workspace& workspace, const std::string& key, const Method& method) {
  Job job = workspace.project.job;
  Job source = stepLike(workspace, method);
  source.before = job.before;
  linkInput(job, key, source, {.output = usualOutput(method, key)});
  workspace.project.job = job;
  goToStep(workspace, job.before.size() - 1);
}

void shareChangedInputs(const Job& old, Job& job) {
  if (old.name != job.name || old.before != job.before || old.after != job.after) return;
  for (const auto& [key, input] : old.inputs) {
    if (old.links.contains(key) || job.links.contains(key) || !job.inputs.contains(key)) continue;
    for (std::vector<Job>* steps : {&job.before, &job.after}) {
      for (Job& step : *steps) {
        const auto shared = step.inputs.find(key);
        if (shared != step.inputs.end() && shared->second == input && !step.links.contains(key))
          shared->second = job.inputs.at(key);
      }
    }
  }
}

}  // namespace geoloom::app
