#include "app/ui/maps/point_editor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/document/inputs.hpp"
#include "app/document/points.hpp"
#include "app/document/settings.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"

namespace geoloom::app {
namespace {

/// A point on a cell's centre shows exactly in that cell.
Point nearestCentre(const MapImage& image, Point position) {
  const Geometry& geometry = image.geometry;
  const Point inCells = geometry.toCells(position);
  const auto whole = [](double cells, int count) {
    return static_cast<int>(std::clamp(std::floor(cells + 0.5), 0.0, count - 1.0));
  };
  return geometry.centre(
      {whole(inCells.x, geometry.size.x), whole(inCells.y, geometry.size.y), image.slice});
}

std::string invitation(size_t count, bool takesFiles, float room) {
  const std::string full =
      count == 0 ? concat("Click the map to add a data point",
                          takesFiles ? ", or drop a file of them." : ".")
                 : counted(count, "data point") + ". Click to add one, or drag one to move it.";
  return textWidth(full) <= room ? full : counted(count, "point") + ". Click to add one.";
}

void deleteRows(Workspace& workspace, Dataset table, RowFlags rows) {
  for (uint8_t& flag : rows) flag ^= 1;
  keepRows(table, rows);
  storeTable(workspace, std::move(table));
}

void drawValue(Ui& ui, const std::vector<Category>& classes, const ColourScale& scale,
               double& value) {
  const float rest = std::max(60.F, ImGui::GetContentRegionAvail().x - metrics::control - 4);
  if (!classes.empty()) {
    if (const auto chosen =
            dropDown(ui, "point class", valueLabel({classes}, value), classNames(classes), rest))
      value = classes[*chosen].value;
    return;
  }
  if (rest > 120) {
    slider(ui, "point value", value, {scale.low, scale.high, 0, rest - 68});
    ImGui::SameLine(0, 4);
  }
  if (const auto typed = numberField(ui, "point value field", value, rest > 120 ? 64 : rest))
    value = std::clamp(*typed, -1e30, 1e30);
  tooltip("The point's value");
}

}  // namespace

SharedDataset PointEditor::tableOf(const Workspace& workspace) {
  const std::string& key = pointsOnResult(workspace)->key;
  const SharedDataset table = workspace.datasetOf(key);
  if (table != table_ || variable_ != workspace.variableOf(key)) {
    table_ = table;
    variable_ = workspace.variableOf(key);
    rows_ = table ? rowsInUse(*table, variable_) : std::vector<uint32_t>{};
  }
  return table_;
}

bool PointEditor::mayMove(const Ui& ui, const SharedDataset& table) const {
  return ui.session.scope || !table || !isSurvey(*table) || unlocked_ == table->id;
}

std::optional<size_t> PointEditor::selected(Ui& ui, const Workspace& workspace) {
  const SharedDataset table = tableOf(workspace);
  const std::optional<size_t> row = table ? ui.session.selection.only(*table) : std::nullopt;
  if (!row) return std::nullopt;
  const auto found = std::lower_bound(rows_.begin(), rows_.end(), *row);
  return found != rows_.end() && *found == *row ? std::optional<size_t>(found - rows_.begin())
                                                : std::nullopt;
}

void PointEditor::press(Ui& ui, Workspace& workspace, std::optional<size_t> under,
                        const Datum& fresh) {
  const size_t row = under ? rows_[*under] : placePoint(workspace, std::nullopt, fresh);
  const SharedDataset table = tableOf(workspace);
  RowFlags rows(table->rows());
  rows[row] = 1;
  ui.session.selection.select(*table, std::move(rows), under && addsToSelection());
  ui.session.inspected = table->id;
  if (!under && isSurvey(*table) && !ui.session.scope)
    ui.session.notify(concat("Added a point to ", inQuotes(table->name),
                             ". Its value is not measured: type the right one, or undo."));
}

void PointEditor::handle(Ui& ui, Workspace& workspace, const MapView& map, const MapImage& image,
                         const MapView::Pointer& pointer, double fresh) {
  const std::vector<Datum>& data = shownPoints(workspace).data;
  const std::optional<size_t> under =
      pointer.hovering
          ? pointUnderMouse(map, image, data.size(), [&](size_t i) { return data[i].position; })
          : std::nullopt;
  if (pointer.hovering && !under) ui.hover.drag = Drag::none;
  if (under) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    ui.readout = concat("Point at x ", data[*under].position.x, ", y ", data[*under].position.y,
                        ": ", valueLabel({pointClasses(workspace)}, data[*under].value));
  }
  if (workspace.step().isLinked(pointsOnResult(workspace)->key)) return;
  Selection& selection = ui.session.selection;
  if (shortcut(ImGuiKey_Escape)) selection.clear();
  const SharedDataset table = tableOf(workspace);
  // A click that leaves a field only ends the typing, which belongs to the point selected so far.
  if (pointer.pressed) ignoring_ = !ui.drafts.empty();
  const bool presses = pointer.pressed && !ignoring_;
  const bool boxes = presses && !under && table && (!mayMove(ui, table) || addsToSelection());
  if (const std::optional<Rect> box = box_.update(ui, boxes, pointer.held); box && table) {
    selection.select(*table, rowsInBox(map, image, *table, *box), addsToSelection());
    ui.session.inspected = table->id;
  }
  if (presses && !boxes)
    press(ui, workspace, under, {nearestCentre(image, pointer.position), fresh});
  ignoring_ = ignoring_ || boxes;
  dragging_ = pointer.held && !ignoring_ && mayMove(ui, table) &&
              (dragging_ || ImGui::IsMouseDragging(0, 3));
  if (const std::optional<size_t> point = selected(ui, workspace); point && dragging_) {
    const Datum old = shownPoints(workspace).data[*point];
    const Point centre = nearestCentre(image, pointer.position);
    if (const Datum moved{{centre.x, centre.y, old.position.z}, old.value}; moved != old)
      placePoint(workspace, rows_[*point], moved);
  }
  // A press may have added a row, which the selection would lose if it were shown the old table.
  if (const SharedDataset now = tableOf(workspace);
      now && selection.count(*now) > 0 &&
      (shortcut(ImGuiKey_Delete) || shortcut(ImGuiKey_Backspace)))
    deleteRows(workspace, *now, selection.in(*now));
}

void PointEditor::drawIdleLine(Ui& ui, Workspace& workspace) {
  const InputSpec& spec = *pointsOnResult(workspace);
  const size_t count = shownPoints(workspace).data.size();
  float room = ImGui::GetContentRegionAvail().x;
  if (workspace.step().isLinked(spec.key))
    return label(counted(count, "point") + " from an earlier step. Edit them there.", ui.theme.dim,
                 nullptr, room);
  const SharedDataset table = tableOf(workspace);
  const bool isLockable = table && isSurvey(*table) && !ui.session.scope;
  const ButtonSpec edit{icon::edit, "Edit",
                        "Let clicks add points to this survey, and drags move them",
                        mayMove(ui, table) ? Look::selected : Look::plain};
  room -= metrics::control + 4 + (isLockable ? widthOf(edit) + 4 : 0);
  const size_t chosen = table ? ui.session.selection.count(*table) : 0;
  label(chosen > 0 ? concat(chosen, " of ", counted(table->rows(), "point"), " selected.")
        : !mayMove(ui, table) ? counted(count, "data point") + ". Click or drag to select."
        : spec.role == Role::instruments
            ? concat("Click to add a ", lowercase(spec.markers.front().name),
                     ", or pick one to change.")
            : invitation(count, !ui.session.scope, room),
        ui.theme.dim, nullptr, room);
  ImGui::SameLine(0, 4);
  if (isLockable) {
    if (button(ui, "edit points", edit)) unlocked_ = mayMove(ui, table) ? 0 : table->id;
    ImGui::SameLine(0, 4);
  }
  if (!button(ui, "clear data",
              {icon::trash, "",
               isLockable ? "Do without these data. They stay in the Data panel."
                          : "Remove all the data",
               Look::plain, count > 0}))
    return;
  if (!isLockable) return deleteRows(workspace, *table, RowFlags(table->rows(), 1));
  // Other steps may use a survey, so it is only set aside.
  pinGrid(workspace);
  removeInput(workspace, spec.key);
}

void PointEditor::drawFields(Ui& ui, Workspace& workspace, const ColourScale& scale) {
  const std::optional<size_t> point = selected(ui, workspace);
  if (!point) return drawIdleLine(ui, workspace);
  const Datum old = shownPoints(workspace).data[*point];
  Datum datum = old;
  const Geometry geometry = workspace.geometry();
  const int axes = geometry.isVolume() && !showsInstruments(workspace) ? 3 : 2;
  const float room = ImGui::GetContentRegionAvail().x - metrics::control - 4;
  const float width =
      std::clamp(std::floor(room * 0.5F / static_cast<float>(axes)) - 20, 40.F, 84.F);
  for (int axis = 0; axis < axes; ++axis) {
    label(std::string(1, "xyz"[axis]), ui.theme.dim);
    ImGui::SameLine(0, 4);
    if (const auto typed =
            numberField(ui, concat("point ", "xyz"[axis]), datum.position[axis], width))
      datum.position[axis] = std::clamp(*typed, -1e15, 1e15);
    ImGui::SameLine();
  }
  drawValue(ui, pointClasses(workspace), scale, datum.value);
  ImGui::SameLine(0, 4);
  if (button(ui, "delete point", {icon::trash, "", "Delete this point (Del)", Look::plain}))
    return deleteRows(workspace, *table_, ui.session.selection.in(*table_));
  if (!geometry.locate(datum.position) && geometry.locate(old.position))
    return ui.session.notify("That position is outside the grid, so the point stays where it was.",
                             true);
  if (datum != old) placePoint(workspace, rows_[*point], datum);
}

}  // namespace geoloom::app
