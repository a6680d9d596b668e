#pragma once

#include "project/dataset.hpp"

namespace geoloom {

// Changes to a table. Each copies only the columns that it touches.

/// A flag for each row.
using RowFlags = std::vector<uint8_t>;

/// Columns are numbered x, y, z and then the variables.
constexpr size_t firstVariableColumn = 3;
const Array& columnOf(const Dataset& table, size_t column);

void setCell(Dataset& table, size_t row, size_t column, double value);
/// Its variables are unknown, and its id is higher than any other's.
void addRow(Dataset& table, Point position);
void keepRows(Dataset& table, const RowFlags& kept);
/// Leaves these rows out of every analysis, or puts them back.
void leaveOut(Dataset& table, const RowFlags& rows, bool out);

/// A table of one variable and no row.
Dataset emptyTable(std::string name, std::string variable);

}  // namespace geoloom
