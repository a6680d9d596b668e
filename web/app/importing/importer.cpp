#include "app/importing/importer.hpp"

#include <algorithm>
#include <utility>

#include "app/document/inputs.hpp"
#include "app/document/settings.hpp"
#include "app/importing/destination.hpp"
#include "catalog/read_parameters.hpp"
#include "stats/summary.hpp"

namespace geoloom::app {
namespace {

/// A larger training image makes each realization take many seconds.
constexpr double comfortableCells = 600'000;

Summary summaryOf(const Array& values) {
  return values.isSingle() ? summarize(values.singles()) : summarize(values.doubles());
}

std::string describeData(const Dataset& dataset, const Variable& variable) {
  if (dataset.isTable())
    return concat(counted(summaryOf(variable.values).count, "point"), " of ",
                  inQuotes(variable.name));
  const size_t classes = paletteOf(variable).size();
  return concat(dataset.extentText(),
                classes > 0 ? " in " + counted(classes, "class", "classes") : "");
}

std::string describeValues(const Summary& summary) {
  if (summary.count == 0) return "No known values";
  return concat("From ", rounded(summary.min, 5), " to ", rounded(summary.max, 5), ", mean ",
                rounded(summary.mean, 5));
}

void offerShrinking(PendingImport& incoming, Opened& opened, Int3 size) {
  if (volume(size) <= comfortableCells || size.z > 1) return;
  opened.notes.emplace_back("An image this large is slow to simulate from. Crop or resize it.");
  incoming.suggestion.key = reading::resize.name;
  for (const double side : {250, 500}) {
    const double scale = side / std::max(size.x, size.y);
    incoming.suggestion.values.push_back(
        concat(std::ceil(scale * size.x), 'x', std::ceil(scale * size.y)));
  }
}

/// Returns whether a first reading has shown that the file needs other choices.
bool reconsider(const Workspace& workspace, const Opened& opened, PendingImport& pending) {
  const std::optional<Variable> inUse = std::exchange(pending.inUse, std::nullopt);
  const int wanted =
      inUse ? sameVariable(*opened.dataset, *inUse).value_or(opened.variable) : opened.variable;
  if (wanted != opened.variable) {
    pending.choices.set(reading::column, opened.dataset->variables[wanted].name);
    return true;
  }
  if (pending.choices.has(reading::as) || !isLikelyPoints(workspace, opened)) return false;
  pending.choices.set(reading::as, DataKind::points);
  pending.needsLook = true;
  return true;
}

/// The same file, read in the same way and not changed since, is one dataset.
Id addOnce(Document& document, const Dataset& dataset) {
  for (const SharedDataset& other : document.project().datasets) {
    if (other->origin.name == dataset.origin.name && haveSameValues(*other, dataset))
      return other->id;
  }
  return document.edit().add(dataset);
}

}  // namespace

std::vector<std::string> Importer::describe() const {
  if (!incoming || !incoming->opened || incoming->opened->project) return {};
  const Opened& opened = *incoming->opened;
  const Dataset& dataset = *opened.dataset;
  const Variable& variable = dataset.variables[opened.variable];
  const Summary summary = summaryOf(variable.values);
  std::vector<std::string> lines{concat(opened.format, ": ", describeData(dataset, variable)),
                                 describeValues(summary)};
  if (!dataset.isTable()) {
    lines.push_back(counted(dataset.rows() - summary.count, "unknown cell"));
    return lines;
  }
  const Workspace& target = *session_.workspaces[incoming->target];
  const Geometry grid = target.geometry();
  size_t outside = 0;
  for (size_t row = 0; row < dataset.rows(); ++row)
    outside += std::isnan(variable.values[row]) || grid.locate(dataset.position(row)) ? 0 : 1;
  const bool moves =
      target.presentation().tabbedInputs && target.method().input(Role::attributes) == nullptr;
  lines.push_back(concat(counted(opened.duplicates, "duplicate position"), "; ", outside,
                         " outside the present grid",
                         outside > 0 && moves ? ", which will move to cover them" : ""));
  return lines;
}

void Importer::open(FileRef file) {
  if (incoming) return waiting_.push_back(std::move(file));
  incoming = {std::move(file)};
  reread();
}

void Importer::reopen(Id dataset) {
  const SharedDataset old = session_.document.project().dataset(dataset);
  if (incoming || !old) return;
  incoming = {.file = {old->origin.handle, old->origin.name},
              .choices = old->origin.choices,
              .replaces = dataset,
              .needsLook = true,
              .fullSize = old->domain.geometry.size};
  for (const Reference& reference : session_.workspace().step().inUse()) {
    if (reference.dataset == dataset && reference.variable && old->variables.size() > 1)
      incoming->inUse = old->variables[*reference.variable];
  }
  reread();
}

void Importer::reread() {
  if (!incoming) return;
  session_.bridge.cancel(incoming->request);
  incoming->request = session_.bridge.open(
      incoming->file, incoming->choices,
      [this](Opened opened) {
        if (incoming) receive(*incoming, std::move(opened));
      },
      [this](const InputError& error) {
        if (!incoming) return;
        incoming->request = 0;
        incoming->error = error.what();
        incoming->suggestion = error.suggestion;
        incoming->needsLook = true;
        session_.bridge.tell("announce", incoming->error);
      });
}

void Importer::receive(PendingImport& pending, Opened opened) {
  pending.request = 0;
  pending.error.clear();
  pending.suggestion = {};
  if (!opened.project) {
    const Dataset& dataset = *opened.dataset;
    if (reconsider(session_.workspace(), opened, pending)) return reread();
    const SharedDataset old = session_.document.project().dataset(pending.replaces);
    pending.target = old && old->kind == dataset.kind ? session_.active()
                                                      : tabFor(session_, dataset, opened.variable);
    if (old && (old->origin.edited || !old->leftOut.empty()))
      opened.notes.emplace_back("Reading it again undoes your edits to it.");
    const InputSpec* spec = inputFor(*session_.workspaces[pending.target], dataset);
    if (!pending.choices.has(reading::crop) && !pending.choices.has(reading::resize))
      pending.fullSize = dataset.domain.geometry.size;
    if (spec != nullptr && spec->role == Role::trainingImage)
      offerShrinking(pending, opened, dataset.domain.geometry.size);
    if (dataset.isTable() && summaryOf(dataset.variables[opened.variable].values).count == 0)
      pending.error = "No row has both a position and a value.";
    // Anything that had to be assumed deserves a look first.
    pending.needsLook = pending.needsLook || !opened.notes.empty() || opened.duplicates > 0 ||
                        !pending.error.empty();
  }
  pending.opened = std::move(opened);
  if (!pending.needsLook) accept();
}

Id Importer::adopt(const PendingImport& pending, const Opened& opened) {
  Dataset dataset = *opened.dataset;
  dataset.name = pending.file.name.substr(0, pending.file.name.rfind('.'));
  dataset.origin = {Origin::Kind::file, pending.file.name, pending.choices, pending.file.handle};
  const SharedDataset old = session_.document.project().dataset(pending.replaces);
  if (old && old->kind == dataset.kind) {
    if (old->origin.edited) session_.keepEarlierWork();
    replaceReading(session_.workspace(), *old, std::move(dataset), opened.variable);
    return old->id;
  }
  if (old) removeDataset(session_.document, old->id);
  const Id id = addOnce(session_.document, dataset);
  deliver(session_, pending.target, id, opened.variable, pending.choices.has(reading::column));
  return id;
}

void Importer::accept() {
  if (!incoming || !incoming->opened || !incoming->error.empty() || incoming->request != 0) return;
  Opened& opened = *incoming->opened;
  const FileRef& file = incoming->file;
  if (opened.project) {
    session_.replaceProject(std::move(*opened.project), file.isLink);
    session_.notify(file.isLink ? "Opened a shared project. Your own work is kept apart from it."
                                : concat("Opened ", file.name, "."));
    return dismiss();
  }
  const Method& method = session_.workspaces[incoming->target]->method();
  const Step step = session_.workspaces[incoming->target]->step();
  const Project before = session_.document.project();
  try {
    const Id id = adopt(*incoming, opened);
    session_.document.commit();
    const Dataset& dataset = *opened.dataset;
    session_.show({concat("Opened ", file.name, ": ",
                          describeData(dataset, dataset.variables[opened.variable]), ".",
                          describeUse(session_.workspace(), id, before.tab),
                          describeDropped(step, session_.workspace().step()),
                          &session_.workspace().method() == &method
                              ? ""
                              : concat(" Switched to ", session_.workspace().method().title, ".")),
                   false, "Adjust", [this, id] { reopen(id); }});
    dismiss();
  } catch (const InputError& error) {
    session_.document.edit() = before;
    if (!incoming) return;
    incoming->error = error.what();
    incoming->needsLook = true;
  }
}

void Importer::dismiss() {
  if (incoming) session_.bridge.cancel(incoming->request);
  incoming.reset();
  if (waiting_.empty()) return;
  FileRef next = std::move(waiting_.front());
  waiting_.erase(waiting_.begin());
  open(std::move(next));
}

}  // namespace geoloom::app
