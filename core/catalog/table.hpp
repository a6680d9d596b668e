#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace geoloom {

/// An output that is rows of numbers under named columns.
struct Table {
  Table() = default;
  Table(std::string title, std::vector<std::string> headings)
      : name(std::move(title)), columns(std::move(headings)) {}

  std::string name;
  std::vector<std::string> columns;
  std::vector<double> values;  ///< Row by row.

  size_t rows() const { return values.size() / columns.size(); }
  void add(std::initializer_list<double> row) { values.insert(values.end(), row); }

  /// The column must exist.
  double at(size_t row, std::string_view heading) const {
    return values[row * columns.size() + indexOf(heading)];
  }
  std::vector<double> column(std::string_view heading) const;
  size_t indexOf(std::string_view heading) const;
};

/// As CSV, GSLIB or, without the headings, .npy.
std::string writeFile(const Table& table, std::string_view fileName);

}  // namespace geoloom
