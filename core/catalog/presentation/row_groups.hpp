#pragma once

#include <algorithm>

#include "catalog/presentation/chart.hpp"

namespace geoloom {

/// Some consecutive rows of a table.
struct Rows {
  const Table& table;
  size_t begin = 0;
  size_t end = 0;

  double at(size_t row, std::string_view column) const { return table.at(row, column); }

  Series series(std::string_view x, std::string_view y, Series blank) const {
    for (size_t row = begin; row < end; ++row) blank.add(at(row, x), at(row, y));
    return blank;
  }
};

/// Splits rows wherever one of these columns changes.
inline std::vector<Rows> runsOf(const Rows& all, std::initializer_list<std::string_view> columns) {
  std::vector<Rows> runs;
  for (size_t row = all.begin; row < all.end; ++row) {
    const auto changes = [&](std::string_view column) {
      return all.at(row, column) != all.at(row - 1, column);
    };
    if (row == all.begin || std::any_of(columns.begin(), columns.end(), changes))
      runs.push_back({all.table, row});
    runs.back().end = row + 1;
  }
  return runs;
}

/// A table's rows by realization.
struct RealizationRows {
  /// More lines would only darken the bundle.
  static constexpr size_t mostLines = 40;

  RealizationRows(const Table& table, size_t layer, std::string_view by = "realization")
      : all(runsOf({table, 0, table.rows()}, {by})), shown(std::min(layer, all.size() - 1)) {}

  const Rows& current() const { return all[shown]; }
  std::span<const Rows> background() const {
    return std::span(all).first(all.size() > 1 ? std::min(all.size(), mostLines) : 0);
  }

  std::vector<Rows> all;
  size_t shown;
};

}  // namespace geoloom
