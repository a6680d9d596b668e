#include "app/ui/data/point_table.hpp"

#include <algorithm>
#include <utility>

#include "app/document/points.hpp"
#include "app/ui/maps/map_view.hpp"
#include "app/ui/widgets/box_drag.hpp"
#include "app/ui/widgets/icons.hpp"
#include "app/ui/widgets/widgets.hpp"
#include "model/classes.hpp"

namespace geoloom::app {
namespace {

constexpr float rowHeight = metrics::control;
constexpr float numberWidth = 64;
/// Beyond this, a scroll position in single precision would skip rows.
constexpr double tallest = 4e6;

const std::vector<Category>& classesIn(const Dataset& table, size_t column) {
  static const std::vector<Category> none;
  return column < firstVariableColumn ? none
                                      : table.variables[column - firstVariableColumn].classes;
}

std::string cellText(const Dataset& table, size_t row, size_t column) {
  const double value = columnOf(table, column)[row];
  const int index = classIndex(classesIn(table, column), static_cast<float>(value));
  return index >= 0          ? classesIn(table, column)[index].name
         : std::isnan(value) ? "–"
                             : rounded(value, 12);
}

/// A number that is too wide loses decimals, and is cut short only if that is not enough.
std::string fittedText(const Dataset& table, size_t row, size_t column, float width) {
  std::string text = cellText(table, row, column);
  const double value = columnOf(table, column)[row];
  const int whole = std::abs(value) >= 1 ? static_cast<int>(std::log10(std::abs(value))) + 1 : 1;
  for (int digits = 11;
       digits >= std::max(whole, 3) && classesIn(table, column).empty() && textWidth(text) > width;
       --digits)
    text = rounded(value, digits);
  return shortened(text, width);
}

void store(Ui& ui, Dataset table) {
  storeTable(ui.session.workspace(), std::move(table));
}

}  // namespace

std::vector<std::string> columnNames(const Dataset& dataset) {
  std::vector<std::string> names{"x", "y", "z"};
  for (const Variable& variable : dataset.variables)
    names.push_back(variable.name.empty() ? "value" : variable.label());
  return names;
}

void PointTable::study(const SharedDataset& table, size_t variable) {
  const size_t count = firstVariableColumn + table->variables.size();
  const bool isGone = order_.sortedBy >= count || (order_.filter && order_.filter->column >= count);
  if (std::exchange(table_, table->id) != table->id || isGone) {
    order_ = {};
    cursor_.reset();
  }
  if (studied_.lock() == table && variable_ == variable) return;
  studied_ = table;
  variable_ = variable;
  const std::span<const double> heights = table->positions[2].doubles();
  const bool isFlat = std::all_of(heights.begin(), heights.end(), [](double z) { return z == 0; });
  columns_.clear();
  for (size_t column = 0; column < count; ++column) {
    if (column == firstVariableColumn) columns_.push_back(column + variable);
    if ((column != 2 || !isFlat) && column != firstVariableColumn + variable)
      columns_.push_back(column);
  }
}

void PointTable::drawFilter(Ui& ui, const Dataset& table) {
  const std::vector<std::string> names = columnNames(table);
  std::vector<std::string> items{"All rows", "Selected rows"};
  for (const size_t column : columns_) items.push_back(names[column]);
  std::optional<RowFilter>& filter = order_.filter;
  const float width = std::clamp((ImGui::GetContentRegionAvail().x - 60) / 3, 60.F, 140.F);
  if (const auto chosen = dropDown(
          ui, "filter", filter ? names[filter->column] : items[order_.onlySelected ? 1 : 0], items,
          width)) {
    order_.onlySelected = *chosen == 1;
    filter = *chosen < 2 ? std::nullopt : std::optional(RowFilter{columns_[*chosen - 2]});
  }
  if (!filter) return;
  ImGui::SameLine();
  if (const std::vector<Category>& classes = classesIn(table, filter->column); !classes.empty()) {
    if (const auto chosen =
            dropDown(ui, "filter class",
                     std::isinf(filter->low) ? "Any class" : valueLabel({classes}, filter->low),
                     classNames(classes), width))
      filter->low = filter->high = classes[*chosen].value;
    return;
  }
  for (const bool isLow : {true, false}) {
    double& bound = isLow ? filter->low : filter->high;
    label(isLow ? "from" : "to", ui.theme.dim);
    ImGui::SameLine(0, 4);
    if (const auto typed = optionalNumberField(ui, isLow ? "filter from" : "filter to",
                                               std::isinf(bound) ? NAN : bound, width * 0.7F))
      bound = !std::isnan(*typed) ? *typed : isLow ? -HUGE_VAL : HUGE_VAL;
    if (isLow) ImGui::SameLine();
  }
}

void PointTable::drawActions(Ui& ui, const Dataset& table, const std::vector<uint32_t>& rows) {
  Selection& selection = ui.session.selection;
  const size_t count = selection.count(table);
  bool isFirst = true;
  const auto action = [&](const char* name, const ButtonSpec& spec) {
    if (!std::exchange(isFirst, false)) sameLineIfRoom(widthOf(spec), 4);
    return button(ui, name, spec);
  };
  if (action("select shown", {nullptr, "Select all", "Select the rows that the table shows",
                              Look::quiet, !rows.empty()})) {
    RowFlags shown(table.rows());
    for (const uint32_t row : rows) shown[row] = 1;
    selection.select(table, std::move(shown));
  }
  const bool leaves =
      action("leave out",
             {nullptr, "Leave out", "No method gets the selected points, until they are put back",
              Look::quiet, count > 0});
  const bool returns =
      action("put back", {nullptr, "Put back",
                          "The selected points or, with none selected, all that are left out",
                          Look::quiet, !table.leftOut.empty()});
  const bool adds = action("add row", {icon::plus, "", "Add a point"});
  const bool deletes = action("delete rows", {icon::trash, "", "Delete the selected points (Del)",
                                              Look::quiet, count > 0}) ||
                       (count > 0 && shortcut(ImGuiKey_Delete));
  if (shortcut(ImGuiKey_Escape)) selection.clear();
  if (!leaves && !returns && !adds && !deletes) return;
  Dataset edited = table;
  RowFlags chosen = count > 0 ? selection.in(table) : RowFlags(table.rows(), 1);
  if (leaves || returns) leaveOut(edited, chosen, leaves);
  if (deletes) {
    for (uint8_t& flag : chosen) flag ^= 1;
    keepRows(edited, chosen);
  }
  if (adds) {
    addRow(edited, table.rows() > 0
                       ? table.position(selection.only(table).value_or(table.rows() - 1))
                       : Point{});
    selection.selectRow(edited, table.rows());
    cursor_ = {edited.rowId(table.rows()), 0};
    order_.filter.reset();
    ui.session.notify("Added a row. Type its position and its values.");
  }
  store(ui, std::move(edited));
}

void PointTable::drawHeadings(Ui& ui, const Dataset& table, ImVec2 corner) {
  const std::vector<std::string> names = columnNames(table);
  ImDrawList& draw = *ImGui::GetWindowDrawList();
  const ImVec2 end{ImGui::GetWindowPos().x + ImGui::GetWindowWidth(), corner.y + rowHeight};
  draw.AddRectFilled({ImGui::GetWindowPos().x, end.y - 1}, end, ui.theme.line);
  drawText(ui.fonts.small, corner + ImVec2(numberWidth - 8, rowHeight / 2), {1, 0.5F}, ui.theme.dim,
           "Row");
  for (size_t k = 0; k < columns_.size(); ++k) {
    const ImVec2 at = corner + ImVec2(numberWidth + columnWidth_ * static_cast<float>(k), 0);
    if (!ImGui::IsRectVisible(at, at + ImVec2(columnWidth_, rowHeight))) continue;
    const size_t column = columns_[k];
    const bool isSorted = order_.sortedBy == column;
    ImGui::SetCursorScreenPos(at);
    ImGui::PushID(static_cast<int>(column));
    if (button(ui, "sort " + names[column],
               {.tip = "Sort by " + names[column], .look = Look::plain, .width = columnWidth_})) {
      order_.sortedBy = isSorted && order_.falling ? std::nullopt : std::optional(column);
      order_.falling = isSorted && !order_.falling;
    }
    ImGui::PopID();
    const std::string text =
        shortened(names[column], columnWidth_ - (isSorted ? 30 : 12), ui.fonts.bold);
    const ImVec2 right = at + ImVec2(columnWidth_ - 8, rowHeight / 2);
    drawText(ui.fonts.bold, right, {1, 0.5F}, ui.theme.text, text);
    if (isSorted)
      drawText(nullptr, right - ImVec2(textWidth(text, ui.fonts.bold) + 2, 0), {1, 0.5F},
               ui.theme.accent, order_.falling ? icon::down : icon::up);
  }
}

void PointTable::drawEditor(Ui& ui, const Dataset& table, size_t row, size_t column) const {
  const double value = columnOf(table, column)[row];
  const std::vector<Category>& classes = classesIn(table, column);
  std::optional<double> typed;
  ImGui::PushID(static_cast<int>(row));
  if (classes.empty()) {
    typed = column < firstVariableColumn
                ? numberField(ui, "table cell", value, columnWidth_)
                : optionalNumberField(ui, "table cell", value, columnWidth_);
  } else if (const auto chosen = dropDown(ui, "table cell", cellText(table, row, column),
                                          classNames(classes), columnWidth_)) {
    typed = classes[*chosen].value;
  }
  ImGui::PopID();
  if (!typed) return;
  const double most = column < firstVariableColumn ? 1e15 : 1e30;
  Dataset edited = table;
  setCell(edited, row, column, std::isnan(*typed) ? *typed : std::clamp(*typed, -most, most));
  store(ui, std::move(edited));
}

void PointTable::click(Ui& ui, const Dataset& table, const std::vector<uint32_t>& rows,
                       size_t place, size_t column) {
  Selection& selection = ui.session.selection;
  const bool extends = ImGui::GetIO().KeyShift && anchor_ < rows.size();
  RowFlags chosen = addsToSelection() ? selection.in(table) : RowFlags{};
  chosen.resize(table.rows());
  if (extends) {
    for (size_t i = std::min(anchor_, place); i <= std::max(anchor_, place); ++i)
      chosen[rows[i]] = 1;
  } else {
    chosen[rows[anchor_ = place]] ^= 1;
  }
  selection.select(table, std::move(chosen));
  selection_ = selection.revision();
  cursor_ = {table.rowId(rows[place]), column};
}

void PointTable::drawRow(Ui& ui, const Dataset& table, const std::vector<uint32_t>& rows,
                         size_t place, ImVec2 corner) {
  const size_t row = rows[place];
  const RowFlags& selected = ui.session.selection.in(table);
  const ImVec2 size{numberWidth + columnWidth_ * static_cast<float>(columns_.size()), rowHeight};
  if (!selected.empty() && selected[row] != 0)
    ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + size,
                                              withAlpha(ui.theme.series[selectedColour], 0.18F));
  ImGui::SetCursorScreenPos(corner);
  ImGui::SetNextItemAllowOverlap();
  const std::string name = concat("row ", table.rowId(row));
  // On release, so that a field which this click leaves has reported first.
  const bool isClicked = ImGui::InvisibleButton(name.c_str(), size);
  ui.mark(name);
  describeFocus(ui, name, "row of the table");
  drawText(ui.fonts.small, corner + ImVec2(numberWidth - 8, rowHeight / 2), {1, 0.5F}, ui.theme.dim,
           rounded(table.rowId(row)));
  const bool hasCursor =
      cursor_ && cursor_->first == table.rowId(row) && ui.session.selection.only(table) == row;
  for (size_t k = 0; k < columns_.size(); ++k) {
    const ImVec2 at = corner + ImVec2(numberWidth + columnWidth_ * static_cast<float>(k), 0);
    if (!ImGui::IsRectVisible(at, at + ImVec2(columnWidth_, rowHeight))) continue;
    ImGui::SetCursorScreenPos(at);
    if (hasCursor && cursor_ && cursor_->second == columns_[k]) {
      drawEditor(ui, table, row, columns_[k]);
    } else {
      drawText(nullptr, at + ImVec2(columnWidth_ - 8, rowHeight / 2), {1, 0.5F},
               table.isLeftOut(row) ? ui.theme.series[neutralColour] : ui.theme.text,
               fittedText(table, row, columns_[k], columnWidth_ - 10));
    }
  }
  if (table.isLeftOut(row))
    ImGui::GetWindowDrawList()->AddLine(corner + ImVec2(8, rowHeight / 2),
                                        corner + ImVec2(size.x - 4, rowHeight / 2), ui.theme.dim);
  const float across = std::clamp((ImGui::GetMousePos().x - corner.x - numberWidth) / columnWidth_,
                                  0.F, static_cast<float>(columns_.size() - 1));
  if (isClicked) click(ui, table, rows, place, columns_[static_cast<size_t>(across)]);
}

void PointTable::drawRows(Ui& ui, const Dataset& table, const std::vector<uint32_t>& rows) {
  const ImVec2 room = ImGui::GetContentRegionAvail() - ImVec2(0, 22);
  const auto count = static_cast<float>(columns_.size());
  columnWidth_ = std::floor(std::clamp((room.x - numberWidth - 12) / count, 78.F, 160.F));
  const double height = rowHeight * static_cast<double>(rows.size() + 1);
  ImGui::SetNextWindowContentSize(
      {numberWidth + columnWidth_ * count, static_cast<float>(std::min(height, tallest))});
  if (ImGui::BeginChild("rows", room, 0,
                        ImGuiWindowFlags_HorizontalScrollbar | ImGuiWindowFlags_NavFlattened)) {
    const double inSight = (room.y - ImGui::GetStyle().ScrollbarSize) / rowHeight - 1;
    const double hidden = std::max(0.0, std::ceil(static_cast<double>(rows.size()) - inSight));
    const double reach = std::max(ImGui::GetScrollMaxY(), 1.F);
    const auto first =
        static_cast<size_t>(std::round(hidden * std::min(ImGui::GetScrollY() / reach, 1.0)));
    // A selection that was made elsewhere is brought into sight.
    const RowFlags& selected = ui.session.selection.in(table);
    if (std::exchange(selection_, ui.session.selection.revision()) !=
            ui.session.selection.revision() &&
        !selected.empty()) {
      const auto place = static_cast<double>(
          std::find_if(rows.begin(), rows.end(), [&](uint32_t row) { return selected[row] != 0; }) -
          rows.begin());
      if (place < static_cast<double>(rows.size()) &&
          (place < static_cast<double>(first) || place + 1 > static_cast<double>(first) + inSight))
        ImGui::SetScrollY(
            static_cast<float>(std::max(0.0, place - 1) / std::max(hidden, 1.0) * reach));
    }
    const ImVec2 corner = ImGui::GetWindowPos() - ImVec2(ImGui::GetScrollX(), 0);
    drawHeadings(ui, table, corner);
    for (size_t i = 0; static_cast<double>(i) < inSight && first + i < rows.size(); ++i)
      drawRow(ui, table, rows, first + i,
              corner + ImVec2(0, rowHeight * static_cast<float>(i + 1)));
    ImGui::Dummy({0, 0});
  }
  ImGui::EndChild();
  ui.mark("table");
}

void PointTable::draw(Ui& ui, const SharedDataset& table, size_t variable) {
  study(table, variable);
  Selection& selection = ui.session.selection;
  drawFilter(ui, *table);
  const RowFlags& selected = selection.in(*table);
  const std::vector<uint32_t>& rows = order_.of(*table, selected, selection.revision());
  drawActions(ui, *table, rows);
  // An edit shows in the next frame.
  if (ui.session.document.project().dataset(table->id) != table) return;
  drawRows(ui, *table, rows);
  const size_t leftOut = table->countLeftOut();
  const std::string text = concat(
      rows.size() < table->rows() ? concat(rows.size(), " of ") : "", counted(table->rows(), "row"),
      selection.count(*table) > 0 ? concat("  ·  ", selection.count(*table), " selected") : "",
      leftOut > 0 ? concat("  ·  ", leftOut, " left out") : "");
  drawText(ui.fonts.small, ImGui::GetCursorScreenPos(), {0, 0}, ui.theme.dim, text);
}

}  // namespace geoloom::app
