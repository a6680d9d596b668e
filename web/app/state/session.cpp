#include "app/state/session.hpp"

#include <algorithm>
#include <utility>

#include "app/state/legend.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

constexpr double noticeSeconds = 8;

std::string describe(const Input& input) {
  if (const auto* grid = std::get_if<GridInput>(&input)) {
    const size_t classes = paletteOf(**grid).size();
    return concat("a training image of ", sizeText((*grid)->geometry.size), " cells",
                  classes > 0 ? " in " + counted(classes, "class", "classes") : "");
  }
  const PointSet& points = *std::get<PointsInput>(input);
  return concat(counted(points.data.size(), "point"), " of ", inQuotes(points.name));
}

}  // namespace

Session::Session(Bridge& link) : bridge(link) {
  for (const Method& method : catalog()) {
    const auto sameTab = [&](const auto& other) {
      return other->method().workspace == method.workspace;
    };
    if (std::none_of(workspaces.begin(), workspaces.end(), sameTab)) {
      workspaces.push_back(std::make_unique<Workspace>(bridge, method));
    }
  }
  bridge.events.onFile = [this](FileRef file) { openFile(std::move(file)); };
  bridge.events.onTheme = [this](bool isDark) { dark = isDark; };
  bridge.events.onEngine = [this](const std::string& text) { engine = text; };
  bridge.events.onError = [this](const std::string& text) { notify(text, true); };
}

void Session::setTime(double seconds) {
  now = seconds;
  workspace().runner.setTime(now);
}

void Session::update(bool gesture) {
  // The engine does one thing at a time, and the tab on show comes first.
  for (const auto& other : workspaces) {
    if (other.get() != &workspace() || import) other->runner.yield();
  }
  setTime(now);
  if (!import) workspace().update(gesture);
  if (notice && !notice->isError && now - notice->since > noticeSeconds) notice.reset();

  const Runner& runner = workspace().runner;
  if (gesture || runner.isRunning()) return;
  const bool changed =
      std::exchange(describedResult_, runner.result().get()) != runner.result().get() ||
      describedView_ != workspace().project.view ||
      !runner.errorOf(workspace().project.job).empty();
  describedView_ = workspace().project.view;
  if (!changed) return;
  const std::string text = describeResult(workspace());
  if (std::exchange(announced_, text) != text) bridge.tell("announce", text);
}

void Session::notify(std::string text, bool isError) {
  bridge.tell("announce", text);
  notice = {std::move(text), isError, now};
}

void Session::openFile(FileRef file) {
  if (import) return waiting_.push_back(std::move(file));
  import = {std::move(file)};
  rereadImport();
}

void Session::rereadImport() {
  if (!import) return;
  bridge.cancel(import->request);
  workspace().runner.yield();
  import->request = bridge.open(
      import->file, import->choices, [this](Opened opened) { receiveImport(std::move(opened));
},
      [this](const std::string& message) {
  if (!import) return;
  import->request = 0;
  import->error = message;
  import->needsLook = true;
  bridge.tell("announce", message);
      });
}  // namespace geoloom::app

void Session::receiveImport(Opened opened) {
  if (!import) return;
  import->request = 0;
  import->error.clear();
  if (!opened.project) {
    import->target = targetFor(opened.data);
    const auto* points = std::get_if<PointsInput>(&opened.data);
    if (points != nullptr && (*points)->data.empty())
      import->error = "No row has both a position and a value.";
    // Anything that had to be assumed deserves a look first.
    import->needsLook = import->needsLook || !opened.notes.empty() || !import->error.empty();
  }
  import->opened = std::move(opened);
  if (!import->needsLook) acceptImport();
}

size_t Session::workspaceOf(std::string_view method) const {
  const std::string& name = findMethod(method).workspace;
  const auto found = std::find_if(workspaces.begin(), workspaces.end(), [&](const auto& each) {
    return each->method().workspace == name;
  });
  return found - workspaces.begin();
}

size_t Session::targetFor(const Input& data) const {
  if (std::holds_alternative<GridInput>(data)) return workspaceOf("simpat");
  if (workspace().palette().empty()) return active;
  // Measurements are no use beside an image of classes.
  const std::vector<double> values = std::get<PointsInput>(data)->values();
  const bool areCodes =
      std::all_of(values.begin(), values.end(), [](double v) { return v == std::floor(v); });
  const std::optional<std::vector<float>> distinct =
      distinctValues(std::vector<float>(values.begin(), values.end()));
  const auto inPalette = [&](float value) { return classIndex(workspace().palette(), value) >= 0; };
  return distinct && (areCodes || std::all_of(distinct->begin(), distinct->end(), inPalette))
             ? active
             : workspaceOf("gaussian");
}

void Session::acceptImport() {
  if (!import || !import->opened || !import->error.empty() || import->request != 0) return;
  Opened& opened = *import->opened;
  if (opened.project) {
    active = workspaceOf(opened.project->job.method);
    workspace().adoptProject(std::move(*opened.project));
    notify(concat("Opened ", import->file.name, ". Undo brings back what was here."));
  } else {
    active = import->target;
    if (const auto* grid = std::get_if<GridInput>(&opened.data)) {
      workspace().adoptImage(*grid);
    } else {
      workspace().adoptData(std::get<PointsInput>(opened.data));
    }
    notify(concat("Opened ", import->file.name, " as ", describe(opened.data), "."));
  }
  workspace().history.commit(workspace().project.job);
  dismissImport();
}

void Session::dismissImport() {
  if (import) bridge.cancel(import->request);
  import.reset();
  if (waiting_.empty()) return;
  FileRef next = std::move(waiting_.front());
  waiting_.erase(waiting_.begin());
  openFile(std::move(next));
}

}  // namespace geoloom::app
