#include "project/excerpt.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "project/binding.hpp"
#include "project/table_edit.hpp"

namespace geoloom {
namespace {

bool usesOwnData(const Project& project, const Step& step) {
  const References references = step.all();
  return std::any_of(references.begin(), references.end(), [&](const Reference& each) {
    return each.dataset != 0 && project.dataset(each.dataset)->isOwn();
  });
}

void keepSteps(Project& project, const Ids& kept) {
  for (const Step& step : std::vector(project.steps)) {
    if (!kept.contains(step.id)) project.remove(step.id);
  }
}

void dropUnusedDatasets(Project& project, bool keepsOwn) {
  Ids used;
  for (const Step& step : project.steps) {
    for (const Reference& reference : step.all()) used.insert(reference.dataset);
  }
  std::erase_if(project.datasets, [&](const SharedDataset& each) {
    return !used.contains(each->id) && !(keepsOwn && each->isOwn());
  });
}

bool showsFirstExample(const Project& project, const std::string& tab, Id shown) {
  const Ids chain = project.chainOf(shown);
  const Method* first = firstMethodOf(tab);
  const Step& step = *project.step(shown);
  return first != nullptr && step.method == first->id && step.kept.empty() &&
         project.upstreamOf(shown) == chain && isUntouchedExample(project, chain);
}

/// Without the inputs and settings that neither its method nor the one beside it takes.
void dropDormant(Step& step, const std::string& compared) {
  const Method& method = findMethod(step.method);
  const auto other = std::find_if(catalog().begin(), catalog().end(),
                                  [&](const Method& each) { return each.id == compared; });
  const bool compares = other != catalog().end();
  step.dropReferences([&](const std::string& key, const Reference&) {
    return method.input(key) == nullptr && !(compares && other->input(key) != nullptr);
  });
  if (!compares) step.kept.clear();
}

/// Flags the variables that one reference takes of its dataset.
void flagVariables(const InputSpec& spec, const Reference& reference, const Dataset& dataset,
                   const Resolved& step, RowFlags& used) {
  const auto isAttribute = [&](const Variable& each) {
    return spec.allColumns && each.classes.empty() &&
           (spec.usesColumn == nullptr || step.pending || spec.usesColumn(step.job, each.name));
  };
  const bool takesAll = spec.kind() == InputKind::layers && !reference.variable;
  used.resize(dataset.variables.size());
  for (int i = 0; i < dataset.variables.size(); ++i) {
    if (takesAll || i == reference.variable.value_or(0) || isAttribute(dataset.variables[i]))
      used[i] = 1;
  }
}

/// For each dataset, a flag for each of its variables.
std::map<Id, RowFlags> variablesInUse(const Project& project, Resolver& resolver) {
  std::map<Id, RowFlags> used;
  for (const Step& step : project.steps) {
    for (const auto& [key, references] : step.inputs) {
      const InputSpec* own = findMethod(step.method).input(key);
      const InputSpec& spec = own != nullptr ? *own : *findInput(key);
      const Resolved resolved =
          spec.usesColumn != nullptr ? resolver.resolve(project, step) : Resolved{};
      for (const Reference& reference : references) {
        if (const SharedDataset dataset = project.dataset(reference.dataset))
          flagVariables(spec, reference, *dataset, resolved, used[dataset->id]);
      }
    }
  }
  return used;
}

/// Without the rows that are left out or have no value, and the cells outside the mask.
void dropUnseenValues(Dataset& dataset) {
  for (size_t i = 0; i < dataset.variables.size() && !dataset.domain.mask.empty(); ++i)
    dataset.variables[i].values = Array(gridOf(dataset, i).values);
  RowFlags kept(dataset.isTable() ? dataset.rows() : 0);
  for (size_t row = 0; row < kept.size(); ++row) {
    const bool hasValue =
        std::any_of(dataset.variables.begin(), dataset.variables.end(),
                    [&](const Variable& each) { return !std::isnan(each.values[row]); });
    kept[row] = hasValue && !dataset.isLeftOut(row) ? 1 : 0;
  }
  if (std::count(kept.begin(), kept.end(), 0) > 0) keepRows(dataset, kept);
  dataset.leftOut = {};
}

void keepVariables(Project& project, Id id, const RowFlags& used) {
  Dataset dataset = *project.dataset(id);
  const std::vector<Variable> all = std::exchange(dataset.variables, {});
  for (size_t i = 0; i < all.size(); ++i) {
    if (used[i] != 0) dataset.variables.push_back(all[i]);
  }
  const bool becomesLone = dataset.variables.size() == 1 && all.size() > 1;
  for (Step& step : project.steps) {
    for (auto& [key, references] : step.inputs) {
      for (Reference& each : references) {
        if (each.dataset != id) continue;
        // As a lone layer it would otherwise go by the dataset's name.
        if (becomesLone && findInput(key)->kind() == InputKind::layers)
          dataset.name = dataset.variables[0].name;
        if (each.variable)
          each.variable =
              static_cast<int>(std::count(used.begin(), used.begin() + *each.variable, 1));
      }
    }
  }
  dropUnseenValues(dataset);
  dataset.origin.choices.clear();
  project.replace(std::move(dataset));
}

/// "a, b, c and 4 more".
std::string firstFew(std::vector<std::string> names) {
  constexpr size_t most = 12;
  const size_t count = names.size();
  names.resize(std::min(count, most));
  return join(names) + (count > most ? concat(" and ", count - most, " more") : "");
}

}  // namespace

bool isUntouchedExample(const Project& project, const Ids& steps) {
  return std::all_of(steps.begin(), steps.end(),
                     [&](Id id) { return project.step(id)->isExample; });
}

void dropUnused(Project& project) {
  Ids kept;
  for (const auto& [tab, view] : project.views) kept.merge(project.chainOf(view.step));
  for (const Step& step : project.steps) {
    if (!kept.contains(step.id) && usesOwnData(project, step)) kept.merge(project.chainOf(step.id));
  }
  keepSteps(project, kept);
  dropUnusedDatasets(project, true);
}

Project withoutExamples(Project project, bool keepsShown) {
  for (auto& [tab, view] : project.views) {
    if (view.step != 0 && !(keepsShown && tab == project.tab) &&
        showsFirstExample(project, tab, view.step))
      view.step = 0;
  }
  std::erase_if(project.views, [](const auto& each) { return each.second == View{}; });
  dropUnused(project);
  return project;
}

Project excerptOf(const Project& project, Resolver& resolver, Extras extras) {
  if (extras.work) return withoutExamples(project, true);
  Project part = project;
  const View view = part.view();
  for (Step& step : part.steps) dropDormant(step, step.id == view.step ? view.compare : "");
  Ids kept{view.step};
  for (const Reference& reference : part.shown().all()) kept.merge(part.upstreamOf(reference.step));
  // In a pass of its own, since the resolver forgets the results of steps that it does not see.
  Resolver copy = resolver;
  keepSteps(part, kept);
  part.views = {{part.tab, view}};
  dropUnusedDatasets(part, false);
  if (extras.columns) return part;
  for (const auto& [id, used] : variablesInUse(part, copy)) keepVariables(part, id, used);
  return part;
}

std::vector<std::string> describeContents(const Project& project) {
  std::vector<std::string> lines;
  for (const SharedDataset& dataset : project.datasets) {
    std::vector<std::string> names;
    for (const Variable& variable : dataset->variables)
      names.push_back(variable.name.empty() ? "values" : variable.name);
    const size_t leftOut = dataset->countLeftOut();
    lines.push_back(concat(
        dataset->name, dataset->isFromExample() ? " (example)" : "", ": ", dataset->extentText(),
        leftOut > 0 ? concat(" (", leftOut, " left out)") : "", " of ", firstFew(names)));
  }
  std::vector<std::string> titles;
  for (const Step& step : project.steps) titles.push_back(step.title());
  lines.push_back("The settings of " + firstFew(titles));
  return lines;
}

}  // namespace geoloom
