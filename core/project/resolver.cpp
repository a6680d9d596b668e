#include "project/resolver.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "catalog/grid_parameters.hpp"
#include "model/class_match.hpp"
#include "model/classes.hpp"
#include "project/class_alignment.hpp"
#include "project/delivery.hpp"

namespace geoloom {
namespace {

std::shared_ptr<const void> ownerOf(const Input& input) {
  return std::visit([](const auto& data) { return std::shared_ptr<const void>(data); }, input);
}

Fingerprint keyOfSettings(const Step& step, bool withSummaries) {
  const Method& method = findMethod(step.method);
  Fingerprint key;
  for (const auto& [name, setting] : step.settings) {
    const Parameter* parameter = method.parameter(name);
    if (withSummaries || !method.simulates() || parameter == nullptr ||
        parameter->stage != Stage::summary)
      key.add(Values{{name, setting.value}}).add(setting.classes);
  }
  return key;
}

Fingerprint keyOfDataset(const InputSpec& spec, const Dataset& dataset, std::optional<int> chosen) {
  const bool isStack = spec.kind() == InputKind::layers;
  Fingerprint key = Fingerprint().add(dataset.domain.geometry).add(static_cast<int>(dataset.axis));
  if (dataset.frame) key.add(*dataset.frame);
  if (isStack) key.add(dataset.name);
  key.add(static_cast<int>(dataset.origin.kind)).add(dataset.domain.mask).add(dataset.leftOut);
  for (const Array& coordinates : dataset.positions) key.add(coordinates);
  for (int i = 0; i < dataset.variables.size(); ++i) {
    const Variable& variable = dataset.variables[i];
    if (i == chosen.value_or(0) || spec.allColumns || (isStack && !chosen))
      key.add(variable.name).add(variable.values).add(variable.classes);
  }
  return key;
}

/// An image that is among the candidates already is not one more.
bool isAmongCandidates(const Step& step, const InputSpec& spec) {
  const InputSpec* candidates = findMethod(step.method).input(Role::candidates);
  if (candidates == nullptr || spec.role != Role::trainingImage) return false;
  const References& list = step.input(candidates->key);
  const Id own = step.input(spec.key).front().dataset;
  return own != 0 && std::any_of(list.begin(), list.end(),
                                 [&](const Reference& each) { return each.dataset == own; });
}

}  // namespace

/// One pass through a project.
class Resolver::Pass {
 public:
  Pass(Resolver& owner, const Project& project) : owner_(owner), project_(project) {
    std::set<uint64_t> current;
    for (const Step& step : project.steps)
      current.insert((keys_[step.id] = drawKeyOf(step)).value());
    std::erase_if(owner.results_, [&](const auto& each) { return !current.contains(each.first); });
    std::erase_if(owner.inputs_, [](const auto& each) { return each.second.first.expired(); });
    std::erase_if(owner.palettes_, [](const auto& each) { return each.second.first.expired(); });
  }

  Resolved resolve(const Step& step, const Inputs& more) {
    Resolved out{.job = {step.method, {}, more}, .drawKey = drawKeyOf(step)};
    out.key = Fingerprint(out.drawKey).add(keyOfSettings(step, true));
    for (const auto& [key, setting] : step.settings) out.job.parameters[key] = setting.value;
    for (const InputSpec& spec : findMethod(step.method).inputs) {
      if (!more.contains(spec.key) && !step.input(spec.key).empty())
        attempt(out, [&] { fill(out, step, spec); });
    }
    attempt(out, [&] {
      alignInputs(out, step, more);
      layPaintedMaps(out, step);
      carrySettings(out, step);
    });
    return out;
  }

  /// Of the steps that this one draws on, and of all the datasets involved.
  void addNotes(const Step& step, std::vector<std::string>& notes) {
    const auto note = [&](const std::string& text) {
      if (!text.empty() && std::count(notes.begin(), notes.end(), text) == 0) notes.push_back(text);
    };
    for (const Reference& reference : step.inUse()) {
      if (const SharedDataset dataset = project_.dataset(reference.dataset)) {
        note(dataset->variables[reference.variable.value_or(0)].note);
        if (const size_t count = dataset->countLeftOut(); count > 0)
          note(concat("Left out ", counted(count, "point"), " of ", inQuotes(dataset->name),
                      ", as you chose."));
      } else if (noted_.insert(reference.step).second) {
        const Step& earlier = *project_.step(reference.step);
        addNotes(earlier, notes);
        const Result* result = resultOf(earlier.id);
        for (size_t i = 0; result != nullptr && i < result->warnings.size(); ++i)
          note(concat(earlier.label(), ": ", result->warnings[i]));
      }
    }
  }

 private:
  static void attempt(Resolved& out, const std::function<void()>& work) {
    try {
      work();
    } catch (const InputError& error) {
      if (out.error.empty()) out.error = error.what();
    }
  }

  Fingerprint keyOfInput(const Step& step, const InputSpec& spec) const {
    Fingerprint key = Fingerprint().add(static_cast<int>(spec.role)).add(spec.allColumns ? 1 : 0);
    for (const Reference& reference : step.input(spec.key)) {
      key.add(reference.variable.value_or(-1));
      if (const Step* source = project_.step(reference.step)) {
        key.add(keys_.at(source->id)).add(reference.output).add(source->title());
        const OutputSpec* output = findMethod(source->method).output(reference.output);
        if (output != nullptr && !output->needs.empty()) key.add(keyOfSettings(*source, true));
      } else {
        key.add(keyOfDataset(spec, *project_.dataset(reference.dataset), reference.variable));
      }
    }
    return key;
  }

  /// No result has to be looked at for it.
  Fingerprint drawKeyOf(const Step& step) const {
    Fingerprint key = keyOfSettings(step, false).add(step.method);
    for (const InputSpec& spec : findMethod(step.method).inputs) key.add(keyOfInput(step, spec));
    return key;
  }

  const Result* resultOf(Id step) const {
    const auto found = owner_.results_.find(keys_.at(step).value());
    return found != owner_.results_.end() ? found->second.get() : nullptr;
  }

  void waitFor(const Step& source, Resolved& out) {
    // A step that several others draw on is looked into once.
    if (!earlier_.contains(source.id)) earlier_[source.id] = resolve(source, {});
    const Resolved& earlier = earlier_[source.id];
    if (!earlier.error.empty()) refuse(source.label(), ": ", earlier.error);
    if (!out.pending)
      out.pending =
          earlier.pending.value_or(Resolved::Pending{earlier.drawKey, earlier.job, source.title()});
  }

  /// A step that has no truth or held-out points to pass on leaves the later ones without.
  bool goesWithout(const InputSpec& spec, const Reference& link) const {
    if (link.step == 0 || (spec.role != Role::truth && spec.role != Role::heldOut)) return false;
    const Result& result = *resultOf(link.step);
    return findMethod(project_.step(link.step)->method).output(link.output) != nullptr &&
           result.find(link.output) == nullptr && result.table(link.output) == nullptr;
  }

  Input deliver(const InputSpec& spec, const Reference& reference, const Input* earlier) const {
    const Step* source = project_.step(reference.step);
    if (source != nullptr)
      return withFileName(
          concat('"', spec.key, "\" comes from the step ", inQuotes(source->title())), [&] {
            return inputFromResult(spec, *source, *resultOf(source->id), reference, earlier);
          });
    const Dataset& dataset = *project_.dataset(reference.dataset);
    Input input = inputFromDataset(spec, dataset, reference.variable, earlier);
    if (spec.role != Role::instruments || dataset.origin.kind != Origin::Kind::file) return input;
    return std::make_shared<const PointSet>(standardInstruments(*std::get<PointsInput>(input)));
  }

  void fill(Resolved& out, const Step& step, const InputSpec& spec) {
    const References& references = step.input(spec.key);
    for (const Reference& reference : references) {
      if (reference.step != 0 && resultOf(reference.step) == nullptr)
        return waitFor(*project_.step(reference.step), out);
    }
    if (goesWithout(spec, references.front()) || isAmongCandidates(step, spec)) return;
    Input made = owner_.remembered(keyOfInput(step, spec), [&] {
      Input input;
      for (const Reference& reference : references)
        input = deliver(spec, reference, &reference == references.data() ? nullptr : &input);
      return input;
    });
    out.job.inputs[spec.key] = std::move(made);
  }

  void alignInputs(Resolved& out, const Step& step, const Inputs& more) {
    const InputSpec* lead = leadingInput(out.job);
    if (lead == nullptr) return;
    const std::vector<Category> leading = namedClassesOf(out.job.inputs.at(lead->key));
    for (auto& entry : out.job.inputs) {
      const InputSpec* spec = findMethod(step.method).input(entry.first);
      Input& input = entry.second;
      if (spec == nullptr || spec == lead) continue;
      if (spec->sharesClasses())
        noteStrangeClasses(*spec, namedClassesOf(input), *lead, leading, out);
      if (!needsAlignment(*spec, input, leading)) continue;
      const auto align = [&] { return alignedInput(input, leading); };
      input = more.contains(spec->key)
                  ? align()
                  : owner_.remembered(keyOfInput(step, *spec).add(leading), align);
    }
  }

  /// Classes whose identities have nothing in common can only go by their values.
  static void noteStrangeClasses(const InputSpec& spec, const std::vector<Category>& own,
                                 const InputSpec& lead, const std::vector<Category>& leading,
                                 Resolved& out) {
    const auto isIdentified = [](const Category& each) { return !each.id.empty(); };
    if (shareIdentity(own, leading) || std::none_of(own.begin(), own.end(), isIdentified) ||
        std::none_of(leading.begin(), leading.end(), isIdentified))
      return;
    out.notes.push_back(concat("The classes of the ", lowercase(spec.label), " (", namesOf(own),
                               ") were matched by their values to those of the ",
                               lowercase(lead.label), " (", namesOf(leading), ")."));
  }

  void layPaintedMaps(Resolved& out, const Step& step) {
    const Method& method = findMethod(step.method);
    const Values& given = out.job.parameters;
    if (!given.has(param::grid) || !given.has(param::origin) || !given.has(param::cell)) return;
    for (const InputSpec& spec : method.inputs) {
      const Grid* map = out.job.grid(spec.key);
      if (spec.role != Role::overlay || map == nullptr || step.input(spec.key).empty()) continue;
      const SharedDataset dataset = project_.dataset(step.input(spec.key).front().dataset);
      if (!dataset || dataset->origin.kind != Origin::Kind::painted) continue;
      Geometry plan = chooseGeometry(checkJob(out.job), {}, usualFieldGrid);
      plan.size.z = 1;
      if (plan == map->geometry) continue;
      out.job.inputs[spec.key] = owner_.remembered(keyOfInput(step, spec).add(plan), [&] {
        return std::make_shared<const Grid>(paintedOn(plan, *map));
      });
    }
  }

  /// Settings about classes follow those classes, wherever they stand now.
  void carrySettings(Resolved& out, const Step& step) {
    for (const auto& [key, setting] : step.settings) {
      const Parameter* parameter = findMethod(step.method).parameter(key);
      if (setting.classes.empty() || parameter == nullptr) continue;
      const std::vector<Category> classes = owner_.classesOf(*parameter, out.job);
      // Its input may be yet to come.
      if (classes.empty() && out.pending) continue;
      if (std::optional<Value> value = valueForClasses(*parameter, setting, classes)) {
        out.job.parameters[key] = std::move(*value);
        continue;
      }
      out.job.parameters.erase(key);
      reportLostClasses(*parameter, setting, classes, out);
    }
  }

  /// What a map was made for cannot be guessed. Any other setting can be left to the method.
  static void reportLostClasses(const Parameter& parameter, const Setting& setting,
                                const std::vector<Category>& classes, Resolved& out) {
    if (classes.empty()) return;
    if (parameter.classUse != ClassUse::one)
      return out.notes.push_back(concat(inQuotes(parameter.label), " was set for other classes (",
                                        namesOf(setting.classes),
                                        "), so it is chosen automatically."));
    for (const InputSpec& spec : findMethod(out.job.method).inputs) {
      if (!listsKey(parameter.chosenFor, spec.key) || !out.job.has(spec.key)) continue;
      const Category& lost = setting.classes[classIndex(
          setting.classes, static_cast<float>(std::get<double>(setting.value)))];
      refuse("The map of ", lowercase(spec.label), " is about ", inQuotes(lost.name),
             ", but the classes are now ", namesOf(classes), ". Choose its class again.");
    }
  }

  Resolver& owner_;
  const Project& project_;
  std::map<Id, Fingerprint> keys_;
  std::map<Id, Resolved> earlier_;
  Ids noted_;
};

Resolved Resolver::resolve(const Project& project, const Step& step, const Inputs& more) {
  Pass pass(*this, project);
  Resolved resolved = pass.resolve(step, more);
  pass.addNotes(step, resolved.notes);
  if (const InputSpec* spec = misplacedInput(resolved.job))
    resolved.notes.push_back(
        concat("The grid of the ", lowercase(spec->label),
               " does not say where it lies, and misses most of the points. Give it an origin and "
               "a cell size, or stretch it to their extent."));
  return resolved;
}

void Resolver::keep(Fingerprint key, std::shared_ptr<const Result> result) {
  results_[key.value()] = std::move(result);
}

const std::vector<Category>& Resolver::classesOf(const Input& input) {
  const std::shared_ptr<const void> owner = ownerOf(input);
  auto& [seen, classes] = palettes_[owner.get()];
  if (seen.lock() != owner) {
    seen = owner;
    classes = paletteOf(input);
  }
  return classes;
}

std::vector<Category> Resolver::classesOf(const Parameter& parameter, const Job& job) {
  std::vector<Category> all;
  for (std::string_view rest = parameter.classesOf; !rest.empty();) {
    const std::string_view key = rest.substr(0, rest.find(' '));
    rest = trim(rest.substr(key.size()));
    if (!job.has(key)) continue;
    for (const Category& each : classesOf(job.inputs.find(key)->second)) {
      if (classIndex(all, each.value) < 0) all.push_back(each);
    }
    if (parameter.classUse != ClassUse::properties) break;
  }
  std::sort(all.begin(), all.end(),
            [](const Category& a, const Category& b) { return a.value < b.value; });
  return all;
}

Input Resolver::remembered(Fingerprint key, const std::function<Input()>& make) {
  auto& [kept, kind] = inputs_[key.value()];
  if (const std::shared_ptr<const void> data = kept.lock()) {
    switch (static_cast<InputKind>(kind)) {
      case InputKind::points: return std::static_pointer_cast<const PointSet>(data);
      case InputKind::grid: return std::static_pointer_cast<const Grid>(data);
      default: return std::static_pointer_cast<const Output>(data);
    }
  }
  Input input = make();
  kept = ownerOf(input);
  kind = input.index();
  return input;
}

const InputSpec* misplacedInput(const Job& job) {
  const Method& method = findMethod(job.method);
  const InputSpec* data = method.input(Role::data);
  const std::vector<Datum>& points = job.points(data != nullptr ? data->key : "").data;
  for (const InputSpec& spec : method.inputs) {
    const Geometry* grid = job.grid(spec.key) != nullptr     ? &job.grid(spec.key)->geometry
                           : job.layers(spec.key) != nullptr ? &job.layers(spec.key)->geometry
                                                             : nullptr;
    // A method with a training image lays its maps over a grid of its own.
    const InputSpec* image = method.input(Role::trainingImage);
    if (grid == nullptr || grid->isPlaced() || !liesOnResult(spec) ||
        (image != nullptr && image->required) || points.size() < 2)
      continue;
    // Some hundreds tell.
    int balance = 0;
    for (size_t i = 0; i < points.size(); i += points.size() / 500 + 1)
      balance += grid->locate(points[i].position) ? 1 : -1;
    if (balance < 0) return &spec;
  }
  return nullptr;
}

}  // namespace geoloom
