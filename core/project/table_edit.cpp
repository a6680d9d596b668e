#include "project/table_edit.hpp"

#include <algorithm>
#include <cmath>

namespace geoloom {
namespace {

Array& columnIn(Dataset& table, size_t column) {
  return column < firstVariableColumn ? table.positions[column]
                                      : table.variables[column - firstVariableColumn].values;
}

void appendTo(Array& column, double value) {
  Numbers values = column.toDoubles();
  values.push_back(value);
  column = Array(std::move(values));
}

Array keptOf(const Array& column, const RowFlags& kept) {
  Numbers values;
  for (size_t row = 0; row < column.size(); ++row) {
    if (kept[row] != 0) values.push_back(column[row]);
  }
  return Array(std::move(values));
}

}  // namespace

const Array& columnOf(const Dataset& table, size_t column) {
  return column < firstVariableColumn ? table.positions[column]
                                      : table.variables[column - firstVariableColumn].values;
}

void setCell(Dataset& table, size_t row, size_t column, double value) {
  Array& array = columnIn(table, column);
  if (array[row] == value) return;
  Numbers values = array.toDoubles();
  values[row] = value;
  array = Array(std::move(values));
  table.origin.edited = true;
}

void addRow(Dataset& table, Point position) {
  if (!table.rowIds.empty()) appendTo(table.rowIds, table.rowId(table.rows() - 1) + 1);
  if (!table.leftOut.empty()) appendTo(table.leftOut, 0);
  for (int axis = 0; axis < 3; ++axis) appendTo(table.positions[axis], position[axis]);
  for (Variable& variable : table.variables) appendTo(variable.values, NAN);
  table.origin.edited = true;
}

void keepRows(Dataset& table, const RowFlags& kept) {
  Numbers ids;
  for (size_t row = 0; row < table.rows(); ++row) {
    if (kept[row] != 0) ids.push_back(table.rowId(row));
  }
  table.rowIds = Array(std::move(ids));
  table.leftOut = keptOf(table.leftOut, kept);
  for (size_t column = 0; column < firstVariableColumn + table.variables.size(); ++column)
    columnIn(table, column) = keptOf(columnOf(table, column), kept);
  table.origin.edited = true;
}

void leaveOut(Dataset& table, const RowFlags& rows, bool out) {
  Numbers flags(table.rows());
  for (size_t row = 0; row < flags.size(); ++row)
    flags[row] = (rows[row] != 0 ? out : table.isLeftOut(row)) ? 1 : 0;
  table.leftOut = std::count(flags.begin(), flags.end(), 1) > 0 ? Array(std::move(flags)) : Array();
}

Dataset emptyTable(std::string name, std::string variable) {
  return {.name = std::move(name),
          .origin = {Origin::Kind::painted},
          .variables = {{std::move(variable)}}};
}

}  // namespace geoloom
