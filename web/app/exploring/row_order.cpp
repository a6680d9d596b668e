#include "app/exploring/row_order.hpp"

#include <numeric>
#include <utility>

#include "stats/exploration.hpp"

namespace geoloom::app {

const std::vector<uint32_t>& RowOrder::of(const Dataset& table, const RowFlags& selected,
                                          int selectionRevision) {
  const std::tuple sorting{table.rows(), sortedBy ? columnOf(table, *sortedBy) : Array(), falling};
  if (std::exchange(sortedFor_, sorting) != sorting) {
    sorted_.resize(table.rows());
    std::iota(sorted_.begin(), sorted_.end(), 0);
    if (sortedBy) sortRows(sorted_, columnOf(table, *sortedBy).doubles(), falling);
    shownFor_.reset();
  }
  if (!filter && !onlySelected) return sorted_;
  const Array values = filter ? columnOf(table, filter->column) : Array();
  const std::tuple filtering{filter, values, onlySelected ? selectionRevision : -1};
  if (std::exchange(shownFor_, filtering) == filtering) return shown_;
  shown_.clear();
  for (const uint32_t row : sorted_) {
    if ((!filter || (values[row] >= filter->low && values[row] <= filter->high)) &&
        (!onlySelected || (!selected.empty() && selected[row] != 0)))
      shown_.push_back(row);
  }
  return shown_;
}

}  // namespace geoloom::app
