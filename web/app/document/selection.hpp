#pragma once

#include <optional>

#include "project/table_edit.hpp"

namespace geoloom::app {

/// The rows of one table that are picked out, in every view of it. It follows them through edits.
class Selection {
 public:
  /// Empty if none of this table's rows is selected.
  const RowFlags& in(const Dataset& table);
  size_t count(const Dataset& table) { return in(table).empty() ? 0 : count_; }
  /// The row, if it is just one.
  std::optional<size_t> only(const Dataset& table);

  /// With `adds`, those that were selected stay so.
  void select(const Dataset& table, RowFlags rows, bool adds = false);
  void selectRow(const Dataset& table, size_t row);
  void clear();

  /// It goes up at every change.
  int revision() const { return revision_; }

 private:
  Id table_ = 0;
  Array rowIds_;  ///< Of the rows that the flags are for.
  RowFlags flags_;
  size_t count_ = 0;
  size_t first_ = 0;
  int revision_ = 0;
};

}  // namespace geoloom::app
