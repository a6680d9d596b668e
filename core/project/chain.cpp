#include "project/chain.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "catalog/catalog.hpp"
#include "methods/common/attributes.hpp"
#include "methods/common/ensemble.hpp"

namespace geoloom {
namespace {

Fingerprint keyOfLinks(const std::vector<Link>& links, std::span<const Job> steps,
                       std::span<const Fingerprint> keys) {
  Fingerprint key;
  for (const Link& link : links) {
    key.add(link.step).add(link.output).add(link.layer.value_or(-1));
    for (size_t i = 0; i < keys.size(); ++i) {
      if (steps[i].name == link.step) key.add(keys[i]);
    }
  }
  return key;
}

/// For each step, a hash of all that it depends on. No result has to be looked at for that.
std::vector<Fingerprint> keysOfSteps(std::span<const Job> steps) {
  std::vector<Fingerprint> keys;
  for (const Job& step : steps) {
    Fingerprint key = Fingerprint().add(step.method).add(step.parameters);
    for (const auto& [name, input] : step.inputs) {
      if (step.links.contains(name)) continue;
      key.add(name);
      std::visit([&](const auto& data) { key.add(*data).add(data->name).add(data->classes); },
                 input);
    }
    for (const auto& [name, links] : step.links) key.add(name).add(keyOfLinks(links, steps, keys));
    keys.push_back(key);
  }
  return keys;
}

/// The columns after x, y and z are the values. One is chosen, and the others become attributes.
PointSet pointsOfTable(const Table& table, size_t chosen) {
  if (!holdsPoints(table)) refuse("Its output ", inQuotes(table.name), " is no table of points.");
  if (chosen + 3 >= table.columns.size())
    refuse("Its points have ", counted(table.columns.size() - 3, "variable"), ", and number ",
           chosen + 1, " is asked for.");
  PointSet points{.name = table.columns[3 + chosen]};
  const size_t width = table.columns.size();
  for (size_t j = 3; j < width; ++j) {
    if (j != 3 + chosen) points.attributes.push_back({table.columns[j], table.column(j)});
  }
  for (size_t row = 0; row < table.rows(); ++row) {
    const double* cells = &table.values[row * width];
    points.data.push_back({{cells[0], cells[1], cells[2]}, cells[3 + chosen]});
  }
  if (chosen == 0) points.classes = table.classes;
  return points.where([&](size_t i) { return !std::isnan(points.data[i].value); });
}

Output linkedMaps(const Result& result, const Link& link) {
  std::vector<Output> summaries;
  const Output* output = result.find(link.output);
  if (const Output* all = result.find("realizations"); output == nullptr && all != nullptr)
    summaries = summarizeEnsemble(*all, result.settings);
  for (const Output& summary : summaries) {
    if (summary.name == link.output) output = &summary;
  }
  if (output == nullptr) refuse("It makes no map ", inQuotes(link.output), ".");
  const auto layer = static_cast<size_t>(link.layer.value_or(0));
  if (layer >= output->layerCount())
    refuse("Its output ", inQuotes(link.output), " has ", counted(output->layerCount(), "layer"),
           ", and number ", layer + 1, " is asked for.");
  if (!link.layer && !output->layers.empty()) return *output;
  const std::span<const float> values = output->layer(layer);
  return {link.step,
          output->geometry,
          {AxisKind::variable, {link.step}},
          {values.begin(), values.end()},
          output->classes};
}

/// What a link delivers, after whatever the links before it did.
Input delivered(std::string_view key, const Link& link, const Result& result,
                const Input* earlier) {
  if (kindOfInput(key) == InputKind::points) {
    const Table* table = result.table(link.output);
    if (table == nullptr) refuse("It makes no points ", inQuotes(link.output), ".");
    PointSet points = pointsOfTable(*table, link.layer.value_or(0));
    points.frame = result.outputs.front().geometry;
    return std::make_shared<const PointSet>(std::move(points));
  }
  if (kindOfInput(key) == InputKind::grid) {
    Output map = linkedMaps(result, {link.step, link.output, link.layer.value_or(0)});
    return std::make_shared<const Grid>(
        Grid{map.geometry, std::move(map.values), link.step, std::move(map.classes)});
  }
  return std::make_shared<const Output>(
      stackedAs(key, earlier != nullptr ? *std::get<LayersInput>(*earlier) : Output{},
                linkedMaps(result, link)));
}

}  // namespace

std::vector<Job> stepsOf(const Job& job) {
  std::vector<Job> steps = job.before;
  Job& own = steps.emplace_back(job);
  own.before.clear();
  own.after.clear();
  steps.insert(steps.end(), job.after.begin(), job.after.end());
  return steps;
}

Job stepAt(std::vector<Job> steps, size_t index) {
  const auto own = steps.begin() + static_cast<ptrdiff_t>(index);
  Job job = std::move(*own);
  job.before.assign(steps.begin(), own);
  job.after.assign(own + 1, steps.end());
  return job;
}

std::string freeName(const Job& job, const std::string& wanted) {
  const std::vector<Job> steps = stepsOf(job);
  std::string name = wanted;
  const auto hasName = [&](const Job& step) { return step.name == name; };
  for (int copy = 2; std::any_of(steps.begin(), steps.end(), hasName); ++copy)
    name = concat(wanted, ' ', copy);
  return name;
}

std::string addEarlierSteps(Job& job, const Job& source) {
  if (job.name.empty()) job.name = findMethod(job.method).title;
  std::vector<Job> incoming = stepsOf(source);
  incoming.resize(source.before.size() + 1);
  std::map<std::string, std::string> renamed;
  for (Job& step : incoming) {
    for (auto& [key, links] : step.links) {
      for (Link& link : links)
        link.step = renamed.contains(link.step) ? renamed[link.step] : link.step;
    }
    const std::string old = step.name;
    if (std::find(job.before.begin(), job.before.end(), step) == job.before.end()) {
      step.name = freeName(job, old.empty() ? findMethod(step.method).title : old);
      job.before.push_back(step);
    }
    renamed[old] = step.name;
  }
  if (const size_t count = job.before.size() + 1 + job.after.size(); count > mostSteps)
    refuse("The chain would have ", count, " steps, and the limit is ", mostSteps, ".");
  return incoming.back().name;
}

std::string usualOutput(const Method& method, std::string_view key) {
  const InputKind kind = kindOfInput(key);
  if (key == "times" || key == "history") return std::string(key);
  if (kind == InputKind::points) return key == "validation" ? "heldOut" : "points";
  if (key == "truth" && method.output(key) != nullptr) return "truth";
  if (takesProbabilities(key) && method.output("probabilities") != nullptr) return "probabilities";
  return std::find_if(method.outputs.begin(), method.outputs.end(),
                      [](const OutputSpec& each) { return each.kind != OutputKind::table; })
      ->name;
}

void cutOverriddenLinks(Job& job) {
  const auto valueIn = [](const Inputs& inputs, const std::string& key) {
    const auto found = inputs.find(key);
    return found != inputs.end() ? std::optional(found->second) : std::nullopt;
  };
  std::erase_if(job.links, [&](const auto& each) {
    return valueIn(job.inputs, each.first) != valueIn(job.delivered, each.first);
  });
  std::erase_if(job.delivered, [&](const auto& each) { return !job.links.contains(each.first); });
}

void removeInput(Job& job, std::string_view key) {
  job.inputs.erase(std::string(key));
  job.links.erase(std::string(key));
  cutOverriddenLinks(job);
}

/// One pass through a chain.
class Feeds::Filling {
 public:
  Filling(std::vector<Entry>& entries, const Job& job)
      : entries_(entries), steps_(stepsOf(job)), keys_(keysOfSteps(steps_)) {
    std::erase_if(entries_, [&](const Entry& entry) {
      return std::find(keys_.begin(), keys_.end(), entry.key) == keys_.end();
    });
  }

  /// `job` is the step with this number.
  std::optional<Due> fill(Job& job, size_t number) {
    for (const auto& each : std::exchange(job.delivered, {})) job.inputs.erase(each.first);
    std::optional<Due> due;
    for (const auto& [key, links] : job.links) {
      std::optional<Due> lacking;
      for (auto link = links.begin(); link != links.end() && !lacking; ++link)
        lacking = dueFor(sourceOf(key, *link, number));
      if (!lacking && !goesWithout(key, links.front(), number))
        job.inputs[key] = job.delivered[key] = inputFrom(key, links, number);
      if (!due) due = std::move(lacking);
    }
    return due;
  }

 private:
  size_t sourceOf(const std::string& key, const Link& link, size_t number) const {
    for (size_t i = 0; i < number; ++i) {
      if (steps_[i].name == link.step) return i;
    }
    refuse('"', key, "\" comes from the step ", inQuotes(link.step),
           ", but no earlier step has that name.");
  }

  Entry* entryOf(size_t number) {
    for (Entry& entry : entries_) {
      if (entry.key == keys_[number]) return &entry;
    }
    return nullptr;
  }

  std::optional<Due> dueFor(size_t number) {
    if (entryOf(number) != nullptr) return std::nullopt;
    // A step that several others draw on is looked into once.
    if (const auto seen = dues_.find(number); seen != dues_.end()) return seen->second;
    Job step = steps_[number];
    std::optional<Due> due = fill(step, number);
    step.links.clear();
    step.delivered.clear();
    return dues_[number] = due ? std::move(*due) : Due{keys_[number], std::move(step)};
  }

  /// A step that has no truth or held-out wells to pass on leaves the later ones without.
  bool goesWithout(const std::string& key, const Link& link, size_t number) {
    const size_t source = sourceOf(key, link, number);
    const Result& result = *entryOf(source)->result;
    return (key == "truth" || key == "validation") &&
           findMethod(steps_[source].method).output(link.output) != nullptr &&
           result.find(link.output) == nullptr && result.table(link.output) == nullptr;
  }

  Input inputFrom(const std::string& key, const std::vector<Link>& links, size_t number) {
    const Fingerprint made = keyOfLinks(links, steps_, keys_).add(key);
    auto& kept = entryOf(sourceOf(key, links.front(), number))->inputs;
    for (const auto& [each, input] : kept) {
      if (each == made) return input;
    }
    Input input;
    for (const Link& link : links) {
      input = withFileName(concat('"', key, "\" comes from the step ", inQuotes(link.step)), [&] {
        return delivered(key, link, *entryOf(sourceOf(key, link, number))->result,
                         &link == links.data() ? nullptr : &input);
      });
    }
    return kept.emplace_back(made, input).second;
  }

  std::vector<Entry>& entries_;
  std::vector<Job> steps_;
  std::vector<Fingerprint> keys_;
  std::map<size_t, Due> dues_;
};

std::optional<Feeds::Due> Feeds::fill(Job& job) {
  cutOverriddenLinks(job);
  if (job.isChained()) return Filling(entries_, job).fill(job, job.before.size());
  entries_.clear();
  return std::nullopt;
}

const Feeds::Entry* Feeds::find(Fingerprint key) const {
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.key == key; });
  return found != entries_.end() ? &*found : nullptr;
}

void Feeds::add(Fingerprint key, std::shared_ptr<const Result> result) {
  if (find(key) == nullptr) entries_.push_back({key, std::move(result)});
}

void Feeds::addOwn(const Job& job, std::shared_ptr<const Result> result) {
  add(keysOfSteps(stepsOf(job))[job.before.size()], std::move(result));
}

std::vector<std::string> Feeds::warnings(const Job& job) const {
  std::vector<std::string> all;
  const std::vector<Fingerprint> keys = keysOfSteps(job.before);
  for (size_t i = 0; i < keys.size(); ++i) {
    const Entry* entry = find(keys[i]);
    for (size_t k = 0; entry != nullptr && k < entry->result->warnings.size(); ++k)
      all.push_back(concat(stepLabel(job.before[i]), ": ", entry->result->warnings[k]));
  }
  return all;
}

}  // namespace geoloom
