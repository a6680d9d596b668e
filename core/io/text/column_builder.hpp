#pragma once

#include <string_view>

#include "io/file_content.hpp"
#include "io/read_options.hpp"

namespace geoloom {

/// Gathers a column cell by cell, from text or from a workbook.
class ColumnBuilder {
 public:
  explicit ColumnBuilder(std::string name) : column_{std::move(name)} {}

  void add(double value) { column_.values.push_back(value); }
  void add(std::string_view cell, DecimalMark mark, size_t line);

  /// If the column holds nothing but a few different words, they become classes in alphabetical
  /// order.
  Column finish() &&;

 private:
  Column column_;
  std::vector<std::string> labels_;
  std::vector<std::pair<uint32_t, uint8_t>> labelled_;  ///< Row, and index into labels_.
};

}  // namespace geoloom
