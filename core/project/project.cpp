#include "project/project.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace geoloom {

SharedDataset Project::dataset(Id id) const {
  for (const SharedDataset& each : datasets) {
    if (each->id == id) return each;
  }
  return nullptr;
}

const Step* Project::step(Id id) const {
  for (const Step& each : steps) {
    if (each.id == id) return &each;
  }
  return nullptr;
}

Step* Project::step(Id id) {
  for (Step& each : steps) {
    if (each.id == id) return &each;
  }
  return nullptr;
}

Id Project::freeId() const {
  Id highest = 0;
  for (const SharedDataset& each : datasets) highest = std::max(highest, each->id);
  for (const Step& each : steps) highest = std::max(highest, each.id);
  return highest + 1;
}

Id Project::add(Dataset dataset) {
  const std::string wanted = dataset.name;
  const auto clashes = [&](const SharedDataset& other) {
    return other->name == dataset.name && other->isOwn();
  };
  for (int copy = 2; dataset.isOwn() && std::any_of(datasets.begin(), datasets.end(), clashes);
       ++copy)
    dataset.name = concat(wanted, ' ', copy);
  dataset.id = freeId();
  return datasets.emplace_back(std::make_shared<const Dataset>(std::move(dataset)))->id;
}

Id Project::add(Step step) {
  if (steps.size() == mostSteps)
    refuse("The project has ", mostSteps, " steps, which is the limit. Remove some first.");
  step.id = freeId();
  return steps.emplace_back(std::move(step)).id;
}

std::map<std::string, View, std::less<>> Project::add(const Project& other) {
  std::map<Id, Id> ids;
  for (const SharedDataset& each : other.datasets) {
    // Not through add(), since a step may know a dataset by its name.
    Dataset copy = *each;
    ids[each->id] = copy.id = freeId();
    datasets.push_back(std::make_shared<const Dataset>(std::move(copy)));
  }
  for (const Step& each : other.steps) {
    Step copy = each;
    for (auto& [key, references] : copy.inputs) {
      for (Reference& reference : references) {
        reference.dataset = ids[reference.dataset];
        reference.step = ids[reference.step];
      }
    }
    ids[each.id] = add(std::move(copy));
  }
  auto renumbered = other.views;
  for (auto& [name, each] : renumbered) each.step = ids[each.step];
  return renumbered;
}

void Project::replace(Dataset dataset) {
  const SharedDataset shared = std::make_shared<const Dataset>(std::move(dataset));
  for (SharedDataset& each : datasets) {
    if (each->id == shared->id) each = shared;
  }
}

void Project::remove(Id id) {
  std::erase_if(datasets, [&](const SharedDataset& each) { return each->id == id; });
  std::erase_if(steps, [&](const Step& each) { return each.id == id; });
  for (Step& each : steps)
    each.dropReferences(
        [&](const std::string&, const Reference& to) { return to.dataset == id || to.step == id; });
  for (auto& [name, each] : views) {
    if (each.step == id) each = {};
  }
}

Ids Project::upstreamOf(Id step) const {
  Ids found{step};
  for (auto each = steps.rbegin(); each != steps.rend(); ++each) {
    if (!found.contains(each->id)) continue;
    for (const Reference& reference : each->inUse()) found.insert(reference.step);
  }
  found.erase(0);
  return found;
}

Ids Project::chainOf(Id step) const {
  Ids found{step};
  for (size_t before = 0; before != found.size();) {
    before = found.size();
    for (const Step& each : steps) {
      for (const Reference& reference : each.all()) {
        if (reference.step != 0 && (found.contains(each.id) || found.contains(reference.step)))
          found.insert({each.id, reference.step});
      }
    }
  }
  return found;
}

void Project::sortSteps() {
  Ids placed{0};
  const auto isReady = [&](const Step& each) {
    const References references = each.all();
    return std::all_of(references.begin(), references.end(),
                       [&](const Reference& to) { return placed.contains(to.step); });
  };
  for (auto next = steps.begin(); next != steps.end(); ++next) {
    const auto ready = std::find_if(next, steps.end(), isReady);
    if (ready == steps.end()) throw std::logic_error("The steps form a circle.");
    std::rotate(next, ready, ready + 1);
    placed.insert(next->id);
  }
}

Project projectOf(const Method& method) {
  Project project{.tab = method.workspace};
  project.view().step = project.add(Step{.method = method.id});
  return project;
}

}  // namespace geoloom
