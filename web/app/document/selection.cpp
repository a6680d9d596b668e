#include "app/document/selection.hpp"

#include <algorithm>

namespace geoloom::app {

const RowFlags& Selection::in(const Dataset& table) {
  static const RowFlags none;
  if (table.id != table_ || !table.isTable()) return none;
  if (table.rowIds == rowIds_ && table.rows() == flags_.size()) return flags_;
  // Ids rise, so one pass finds each row again.
  const auto oldId = [&](size_t row) {
    return rowIds_.empty() ? static_cast<double>(row + 1) : rowIds_[row];
  };
  RowFlags moved(table.rows());
  for (size_t row = 0, old = 0; row < moved.size(); ++row) {
    while (old < flags_.size() && oldId(old) < table.rowId(row)) ++old;
    if (old < flags_.size() && oldId(old) == table.rowId(row)) moved[row] = flags_[old];
  }
  select(table, std::move(moved));
  return flags_;
}

std::optional<size_t> Selection::only(const Dataset& table) {
  return count(table) == 1 ? std::optional(first_) : std::nullopt;
}

void Selection::select(const Dataset& table, RowFlags rows, bool adds) {
  if (adds) {
    const RowFlags& before = in(table);
    for (size_t row = 0; row < before.size(); ++row) rows[row] |= before[row];
  }
  clear();
  count_ = std::count(rows.begin(), rows.end(), 1);
  if (count_ == 0) return;
  first_ = std::find(rows.begin(), rows.end(), 1) - rows.begin();
  table_ = table.id;
  rowIds_ = table.rowIds;
  flags_ = std::move(rows);
}

void Selection::selectRow(const Dataset& table, size_t row) {
  RowFlags rows(table.rows());
  rows[row] = 1;
  select(table, std::move(rows));
}

void Selection::clear() {
  table_ = 0;
  flags_.clear();
  ++revision_;
}

}  // namespace geoloom::app
