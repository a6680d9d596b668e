#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/grid.hpp"

namespace geoloom {

/// An output that is rows of numbers under named columns.
struct Table {
  Table() = default;
  Table(std::string title, std::vector<std::string> headings)
      : name(std::move(title)), columns(std::move(headings)) {}

  std::string name;
  std::vector<std::string> columns;
  std::vector<double> values;         ///< Row by row.
  std::vector<std::string> rowNames;  ///< One for each row, or none.
  std::vector<Category> classes;      ///< Of a table of points whose values are named classes.

  size_t rows() const { return values.size() / columns.size(); }
  void add(std::initializer_list<double> row) { values.insert(values.end(), row); }

  void add(std::string rowName, std::initializer_list<double> row) {
    rowNames.push_back(std::move(rowName));
    add(row);
  }
  /// The rows of a table with the same columns.
  void append(const Table& other) {
    values.insert(values.end(), other.values.begin(), other.values.end());
    rowNames.insert(rowNames.end(), other.rowNames.begin(), other.rowNames.end());
  }

  /// The column must exist.
  double at(size_t row, std::string_view heading) const {
    return values[row * columns.size() + indexOf(heading)];
  }
  std::vector<double> column(std::string_view heading) const;
  std::vector<double> column(size_t index) const;
  size_t indexOf(std::string_view heading) const;
};

/// Whether its columns are x, y, z and then some values.
bool holdsPoints(const Table& table);

/// As CSV, GSLIB or, without the headings, .npy.
std::string writeFile(const Table& table, std::string_view fileName);

}  // namespace geoloom
