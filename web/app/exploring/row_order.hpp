#pragma once

#include <cmath>
#include <optional>

#include "project/table_edit.hpp"

namespace geoloom::app {

/// Keeps the rows whose value in one column lies between two numbers.
struct RowFilter {
  size_t column = 0;
  double low = -HUGE_VAL;
  double high = HUGE_VAL;

  bool operator==(const RowFilter&) const = default;
};

/// Which rows a table shows, and in what order.
class RowOrder {
 public:
  std::optional<size_t> sortedBy;  ///< A column.
  bool falling = false;
  std::optional<RowFilter> filter;
  bool onlySelected = false;

  /// It is worked out again only when something that it depends on has changed.
  const std::vector<uint32_t>& of(const Dataset& table, const RowFlags& selected,
                                  int selectionRevision);

 private:
  /// A column is sorted once, whatever is filtered after.
  std::tuple<size_t, Array, bool> sortedFor_;
  std::vector<uint32_t> sorted_;
  std::optional<std::tuple<std::optional<RowFilter>, Array, int>> shownFor_;
  std::vector<uint32_t> shown_;
};

}  // namespace geoloom::app
