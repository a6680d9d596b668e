// A file's way into the session: read, looked at if need be, and then accepted or dismissed.

#include <algorithm>
#include <utility>

#include "app/document/candidates.hpp"
#include "app/document/sheets.hpp"
#include "app/session.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

/// A larger training image makes each realization take many seconds.
constexpr double comfortableCells = 600'000;

bool takesAttributes(const Workspace& workspace) {
  return workspace.method().input("attributes") != nullptr;
}

std::string stemOf(const std::string& fileName) {
  return fileName.substr(0, fileName.rfind('.'));
}

/// A lone variable takes its file's name, which says more than "value" does.
Output attributesOf(const Opened& opened, const std::string& fileName) {
  const Grid& grid = *std::get<GridInput>(opened.data);
  Output layers = opened.variables.value_or(outputOf(grid.name, grid));
  if (layers.layers.size() == 1) layers.layers = {AxisKind::unstated, {stemOf(fileName)}};
  return layers;
}

std::string describe(const Input& input) {
  if (const auto* grid = std::get_if<GridInput>(&input)) {
    const size_t classes = paletteOf(**grid).size();
    return concat(sizeText((*grid)->geometry.size), " cells",
                  classes > 0 ? " in " + counted(classes, "class", "classes") : "");
  }
  const PointSet& points = *std::get<PointsInput>(input);
  return concat(counted(points.data.size(), "point"), " of ", inQuotes(points.name));
}

std::string describeValues(const Summary& summary) {
  if (summary.count == 0) return "No known values";
  return concat("From ", rounded(summary.min, 5), " to ", rounded(summary.max, 5), ", mean ",
                rounded(summary.mean, 5));
}

void adoptAsInput(Workspace& workspace, const Opened& opened, const std::string& fileName) {
  const auto* points = std::get_if<PointsInput>(&opened.data);
  const InputSpec* spec = workspace.inputFor(opened.data);
  if (spec == nullptr)
    refuse(workspace.method().title, " takes no ", points != nullptr ? "points." : "grid.");
  Input input = opened.data;
  if (spec->kind == InputKind::layers)
    input = std::make_shared<const Output>(attributesOf(opened, fileName));
  if (points != nullptr && !spec->allColumns)
    input = std::make_shared<const PointSet>(
        PointSet{(*points)->data, (*points)->name, (*points)->classes});
  workspace.adoptInput(spec->key, input);
}

void adopt(Workspace& workspace, const Opened& opened, const std::string& fileName) {
  if (workspace.method().standsAlone()) return adoptAsInput(workspace, opened, fileName);
  if (const auto* points = std::get_if<PointsInput>(&opened.data))
    return workspace.adoptData(*points);
  if (takesAttributes(workspace)) return workspace.adoptAttributes(attributesOf(opened, fileName));
  const auto& grid = std::get<GridInput>(opened.data);
  if (workspace.method().input("candidates") != nullptr)
    return addCandidate(workspace.project.job, *grid, stemOf(fileName));
  if (findSheet(workspace.sheet) != nullptr) return adoptSheet(workspace, workspace.sheet, grid);
  workspace.adoptImage(grid);
}

void offerShrinking(PendingImport& incoming, Opened& opened, Int3 size) {
  if (volume(size) <= comfortableCells || size.z > 1) return;
  opened.notes.emplace_back("An image this large is slow to simulate from. Crop or resize it.");
  incoming.suggestion.key = "resize";
  for (const double side : {250, 500}) {
    const double scale = side / std::max(size.x, size.y);
    incoming.suggestion.values.push_back(
        concat(std::ceil(scale * size.x), 'x', std::ceil(scale * size.y)));
  }
}

}  // namespace

std::vector<std::string> describeImport(const Session& session) {
  const std::optional<PendingImport>& incoming = session.incoming;
  if (!incoming || !incoming->opened || incoming->opened->project) return {};
  const Opened& opened = *incoming->opened;
  std::vector<std::string> lines{concat(opened.format, ": ", describe(opened.data))};
  if (const auto* grid = std::get_if<GridInput>(&opened.data)) {
    const Summary summary = summarize((*grid)->values);
    lines.push_back(describeValues(summary));
    lines.push_back(counted((*grid)->values.size() - summary.count, "unknown cell"));
    return lines;
  }
  const PointSet& points = *std::get<PointsInput>(opened.data);
  const Geometry grid = session.workspaces[incoming->target]->geometry();
  const size_t outside =
      std::count_if(points.data.begin(), points.data.end(),
                    [&](const Datum& datum) { return !grid.locate(datum.position); });
  lines.push_back(describeValues(summarize(points.values())));
  lines.push_back(concat(
      counted(opened.duplicates, "duplicate position"), "; ", outside, " outside the present grid",
      outside > 0 && !session.workspaces[incoming->target]->method().standsAlone()
          ? ", which will move to cover them"
          : ""));
  return lines;
}

void Session::openFile(FileRef file) {
  if (incoming) return waiting_.push_back(std::move(file));
  incoming = {std::move(file)};
  rereadImport();
}

void Session::rereadImport() {
  if (!incoming) return;
  bridge.cancel(incoming->request);
  incoming->request = bridge.open(
      incoming->file, incoming->choices,
      workspace().method().standsAlone() || takesAttributes(workspace()),
      [this](Opened opened) { receiveImport(std::move(opened)); },
      [this](const InputError& error) {
        if (!incoming) return;
        incoming->request = 0;
        incoming->error = error.what();
        incoming->suggestion = error.suggestion;
        incoming->needsLook = true;
        bridge.tell("announce", incoming->error);
      });
}

void Session::receiveImport(Opened opened) {
  if (!incoming) return;
  incoming->request = 0;
  incoming->error.clear();
  incoming->suggestion = {};
  if (incoming->choices.contains("column")) opened.variables.reset();
  if (!opened.project) {
    incoming->target = targetFor(opened.data);
    if (const auto* grid = std::get_if<GridInput>(&opened.data)) {
      const Int3 size = (*grid)->geometry.size;
      if (!incoming->choices.contains("crop") && !incoming->choices.contains("resize"))
        incoming->fullSize = size;
      const Workspace& target = *workspaces[incoming->target];
      if (!takesAttributes(target) && target.sheet == "ti") offerShrinking(*incoming, opened, size);
    } else if (std::get<PointsInput>(opened.data)->data.empty()) {
      incoming->error = "No row has both a position and a value.";
    }
    // Anything that had to be assumed deserves a look first.
    incoming->needsLook = incoming->needsLook || !opened.notes.empty() || opened.duplicates > 0 ||
                          !incoming->error.empty();
  }
  incoming->opened = std::move(opened);
  if (!incoming->needsLook) acceptImport();
}

size_t Session::targetFor(const Input& data) const {
  if (workspace().method().standsAlone()) return active;
  if (std::holds_alternative<GridInput>(data))
    return takesAttributes(workspace()) || workspace().method().input("ti") != nullptr
               ? active
               : workspaceOf("simpat");
  const std::vector<Category>& palette = workspace().palette();
  if (palette.empty()) return active;
  // Measurements are no use beside an image of classes.
  std::vector<float> values;
  for (const Datum& datum : std::get<PointsInput>(data)->data)
    values.push_back(static_cast<float>(datum.value));
  const std::optional<std::vector<float>> distinct = distinctValues(values);
  const auto isCode = [&](float value) {
    return (value == std::floor(value) && std::abs(value) < 100) || classIndex(palette, value) >= 0;
  };
  return distinct && std::all_of(distinct->begin(), distinct->end(), isCode)
             ? active
             : workspaceOf("gaussian");
}

void Session::acceptImport() {
  if (!incoming || !incoming->opened || !incoming->error.empty() || incoming->request != 0) return;
  Opened& opened = *incoming->opened;
  const FileRef& file = incoming->file;
  if (opened.project) {
    replaceProject(std::move(*opened.project));
    // A link that was only looked at is nobody's work.
    if (file.isLink) saved_[active] = workspace().project;
    notify(file.isLink ? "Opened a shared project. Your own work is kept apart from it."
                       : concat("Opened ", file.name, "."));
    return dismissImport();
  }
  active = incoming->target;
  const Method& before = workspace().method();
  try {
    adopt(workspace(), opened, file.name);
  } catch (const InputError& error) {
    incoming->error = error.what();
    incoming->needsLook = true;
    return;
  }
  workspace().history.commit(workspace().project.job);
  const Method& after = workspace().method();
  const std::string& sheet = workspace().sheet;
  const bool isSheet =
      after.standsAlone() || (sheet != "ti" && std::holds_alternative<GridInput>(opened.data));
  const std::string change =
      isSheet             ? concat(" It serves as the ", lowercase(after.input(sheet)->label), ".")
      : &after == &before ? ""
                          : concat(" Switched to ", after.title, ".");
  show({concat("Opened ", file.name, ": ", describe(opened.data), ".", change), false, "Adjust",
        [this, again = PendingImport{.file = file,
                                     .choices = incoming->choices,
                                     .needsLook = true,
                                     .fullSize = incoming->fullSize}] {
          if (!incoming) incoming = again;
          rereadImport();
        }});
  dismissImport();
}

void Session::dismissImport() {
  if (incoming) bridge.cancel(incoming->request);
  incoming.reset();
  if (waiting_.empty()) return;
  FileRef next = std::move(waiting_.front());
  waiting_.erase(waiting_.begin());
  openFile(std::move(next));
}

}  // namespace geoloom::app
