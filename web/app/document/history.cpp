#include "app/document/history.hpp"

#include <set>

namespace geoloom::app {
namespace {

constexpr size_t mostSnapshots = 200;
constexpr size_t mostBytes = size_t{400} << 20;

}  // namespace

size_t dataBytes(const std::vector<const Project*>& projects) {
  std::set<const void*> seen;
  size_t bytes = 0;
  for (const Project* project : projects) {
    for (const SharedDataset& dataset : project->datasets) {
      if (!seen.insert(dataset.get()).second) continue;
      for (const Array& array : dataset->arrays())
        bytes += seen.insert(array.address()).second ? array.bytes() : 0;
    }
  }
  return bytes;
}

bool History::isAt(const Project& project) const {
  const Project& present = snapshots_[current_].project;
  return project.datasets == present.datasets && project.steps == present.steps;
}

void History::commit(const Project& project) {
  if (isAt(project)) {
    snapshots_[current_].project.views = project.views;
    snapshots_[current_].project.tab = project.tab;
    return;
  }
  snapshots_.resize(current_ + 1);
  snapshots_.push_back({project, project.tab});
  // What the present project holds is needed anyway.
  const size_t allowed = std::max(mostBytes, dataBytes({&project}) + mostBytes / 2);
  while (snapshots_.size() > 2 &&
         (snapshots_.size() > mostSnapshots || dataBytes(projects()) > allowed))
    snapshots_.erase(snapshots_.begin());
  current_ = snapshots_.size() - 1;
}

void History::goTo(size_t index, Project& project) {
  Project restored = snapshots_[current_ = index].project;
  for (auto& [tab, view] : restored.views) {
    const auto present = project.views.find(tab);
    if (present != project.views.end() && present->second.step == view.step) view = present->second;
  }
  project = std::move(restored);
}

void History::undo(Project& project) {
  commit(project);
  if (canUndo()) goTo(current_ - 1, project);
}

void History::redo(Project& project) {
  commit(project);
  if (!canRedo()) return;
  goTo(current_ + 1, project);
  project.tab = snapshots_[current_].tab;
}

std::vector<const Project*> History::projects() const {
  std::vector<const Project*> list;
  list.reserve(snapshots_.size());
  for (const Snapshot& snapshot : snapshots_) list.push_back(&snapshot.project);
  return list;
}

}  // namespace geoloom::app
