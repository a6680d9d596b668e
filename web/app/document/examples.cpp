#include "app/document/examples.hpp"

#include <algorithm>

#include "catalog/ensemble.hpp"
#include "project/binding.hpp"

namespace geoloom::app {
namespace {

bool goesWithExample(const Dataset& dataset, const InputSpec& spec, bool forFile) {
  if (!dataset.isFromExample() || spec.suitsAnyData) return false;
  return !dataset.origin.edited || (forFile && dataset.isTable() && spec.role != Role::instruments);
}

/// An input that a step only keeps is what the methods beside its own would take it for.
const InputSpec& specOfKept(const Step& step, const std::string& key) {
  const Method& own = findMethod(step.method);
  if (const InputSpec* taken = own.input(key)) return *taken;
  for (const Method& other : catalog()) {
    if (other.workspace == own.workspace && other.input(key) != nullptr) return *other.input(key);
  }
  return *findInput(key);
}

void stripExample(const Project& project, Step& step, bool forFile) {
  step.dropReferences([&](const std::string& key, const Reference& reference) {
    return reference.dataset != 0 &&
           goesWithExample(*project.dataset(reference.dataset), specOfKept(step, key), forFile);
  });
  dropSettings(step, [](const Parameter* parameter, const Setting& setting) {
    return setting.source == Setting::Source::example &&
           !(parameter != nullptr && parameter->is(param::realizations));
  });
  step.note.clear();
}

/// Whether a step works from nothing but an example's data. A step that has none at all does not.
bool restsOnExample(const Project& project, Id step, bool forFile) {
  bool usesExample = false;
  for (const Id id : project.upstreamOf(step)) {
    const Step& each = *project.step(id);
    for (const InputSpec& spec : findMethod(each.method).inputs) {
      for (const Reference& reference : each.input(spec.key)) {
        const SharedDataset dataset = project.dataset(reference.dataset);
        if (dataset && goesWithExample(*dataset, spec, forFile)) {
          usesExample = true;
        } else if (dataset && dataset->isOwn()) {
          return false;
        }
      }
    }
  }
  return usesExample;
}

References imageOf(const Step& step, const InputSpec& spec) {
  const InputSpec* own = findMethod(step.method).input(spec.key);
  return own != nullptr && own->required && !step.isLinked(spec.key) ? step.input(spec.key)
                                                                     : References{};
}

void markExample(const Project& example, const Step& original, Project& project, Step& step) {
  bool hasItsData = false;
  for (const Reference& reference : step.all()) {
    const SharedDataset dataset = project.dataset(reference.dataset);
    for (const SharedDataset& known : example.datasets) {
      if (!dataset || dataset->origin.kind == Origin::Kind::file ||
          !haveSameValues(*dataset, *known))
        continue;
      Dataset marked = *dataset;
      marked.origin.kind = Origin::Kind::example;
      project.replace(std::move(marked));
      hasItsData = true;
    }
  }
  for (auto& [key, setting] : step.settings) {
    const auto same = original.settings.find(key);
    if (hasItsData && same != original.settings.end() && same->second.value == setting.value)
      setting.source = Setting::Source::example;
  }
}

}  // namespace

bool hasOwnData(const Project& project, const Ids& steps) {
  for (const Id step : steps) {
    for (const Reference& reference : project.step(step)->all()) {
      const SharedDataset dataset = project.dataset(reference.dataset);
      if (dataset && (!dataset->isFromExample() || dataset->origin.edited) &&
          dataset->origin.kind != Origin::Kind::result)
        return true;
    }
  }
  return false;
}

void leaveExample(Document& document, Id step, bool forFile) {
  const Project before = document.project();
  document.edit(step).dropReferences([&](const std::string&, const Reference& reference) {
    return reference.step != 0 && restsOnExample(before, reference.step, forFile);
  });
  for (const Id each : document.project().chainOf(step))
    stripExample(before, document.edit(each), forFile);
}

void lendImage(Document& document, Id step) {
  const Project& project = document.project();
  const Method& method = findMethod(project.step(step)->method);
  const InputSpec* spec = method.input(Role::trainingImage);
  if (spec == nullptr || !spec->suitsAnyData || !project.step(step)->input(spec->key).empty() ||
      (!spec->required && method.input(Role::instruments) == nullptr))
    return;
  References image;
  for (const auto& [tab, view] : project.views) {
    if (image.empty() && view.step != 0) image = imageOf(*project.step(view.step), *spec);
  }
  for (const Id other : project.upstreamOf(step)) {
    if (References own = imageOf(*project.step(other), *spec); !own.empty()) image = std::move(own);
  }
  if (image.empty()) {
    const Project& example = document.example(method);
    for (const Reference& each : example.shown().input(spec->key))
      image = {{document.edit().add(*example.dataset(each.dataset))}};
  }
  if (!image.empty()) document.edit(step).inputs[spec->key] = image;
}

void layOutInstruments(Document& document, Id step) {
  const Step& present = *document.project().step(step);
  const Method& method = findMethod(present.method);
  const InputSpec* instruments = method.input(Role::instruments);
  if (instruments == nullptr) return;
  const auto isGiven = [&](Role role) {
    return method.input(role) != nullptr && !present.input(method.input(role)->key).empty();
  };
  const Job job = document.resolve(present).job;
  const Grid* truth = job.grid(method.input(Role::truth)->key);
  if (truth == nullptr || isGiven(Role::measurements) || isGiven(Role::ensemble)) return;
  const Geometry& grid = truth->geometry;
  const auto isNear = [&](const Datum& datum) {
    const Point at = grid.toCells(datum.position);
    return at.x > -1 && at.y > -1 && at.x < grid.size.x && at.y < grid.size.y;
  };
  for (const Reference& reference : present.input(instruments->key)) {
    const SharedDataset placed = document.project().dataset(reference.dataset);
    const std::vector<Datum>& data = job.points(instruments->key).data;
    if (!placed || placed->origin.kind == Origin::Kind::file ||
        (placed->isOwn() && std::any_of(data.begin(), data.end(), isNear)))
      return;
  }
  const References laidOut = addInput(document.edit(), *instruments,
                                      std::make_shared<const PointSet>(instruments->layOut(grid)),
                                      {Origin::Kind::example});
  document.edit(step).inputs[instruments->key] = laidOut;
}

void recogniseExamples(Document& document, Project& project) {
  const auto isUnknown = [](const SharedDataset& each) {
    return each->origin.kind == Origin::Kind::unknown;
  };
  if (project.datasets.empty() ||
      !std::all_of(project.datasets.begin(), project.datasets.end(), isUnknown))
    return;
  // Work began with the first example of its tab, or with the method's own.
  for (Step& step : project.steps) {
    const Method& own = findMethod(step.method);
    for (const Method* method : {firstMethodOf(own.workspace), &own}) {
      const Project& example = document.example(*method);
      markExample(example, example.shown(), project, step);
    }
  }
}

}  // namespace geoloom::app
