#include "app/document/document.hpp"

#include "project/binding.hpp"
#include "project/excerpt.hpp"

namespace geoloom::app {

Project& Document::edit() {
  ++revision_;
  return project_;
}

Step& Document::edit(Id step) {
  Step& edited = *edit().step(step);
  edited.isExample = false;
  return edited;
}

void Document::replace(Dataset dataset) {
  for (Step& step : project_.steps) {
    for (const Reference& reference : step.all())
      step.isExample = step.isExample && reference.dataset != dataset.id;
  }
  edit().replace(std::move(dataset));
}

View& Document::view(const std::string& tab) {
  View& view = project_.views[tab];
  if (view.step != 0) return view;
  const bool isCommitted = history_.isAt(project_);
  view.step = addExample(*firstMethodOf(tab));
  if (isCommitted) history_.amend(project_);
  return view;
}

const Project& Document::example(const Method& method) {
  Project& project = examples_[method.id];
  if (project.steps.empty()) project = exampleProject(method);
  return project;
}

Id Document::addExample(const Method& method) {
  return edit().add(example(method)).at(method.workspace).step;
}

void Document::keepResult(Fingerprint key, std::shared_ptr<const Result> result) {
  resolver_.keep(key, std::move(result));
  ++revision_;
}

void Document::commit() {
  if (!history_.isAt(project_)) dropUnused(edit());
  history_.commit(project_);
}

void Document::undo() {
  commit();
  history_.undo(edit());
}

void Document::redo() {
  commit();
  history_.redo(edit());
}

size_t Document::keptBytes() const {
  std::vector<const Project*> projects = history_.projects();
  for (const auto& [method, each] : examples_) projects.push_back(&each);
  return dataBytes(projects);
}

}  // namespace geoloom::app
