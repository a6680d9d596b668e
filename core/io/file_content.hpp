#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/grid.hpp"

namespace geoloom {

struct Column {
  std::string name;
  std::vector<double> values;  ///< NaN where a cell is empty or holds a word.

  /// Cells that hold neither a number nor a sign for "missing". They matter only if the column is
  /// used, so the first is kept for the message.
  size_t words = 0;
  std::string firstWord;
  size_t firstWordLine = 0;

  /// For a column of nothing but a few different words: its values index these.
  std::vector<std::string> labels;
};

/// What a file says, before any choice is made about it. Each format's reader returns one.
struct FileContent {
  std::string format;
  std::vector<Column> columns;
  std::optional<Geometry> geometry;  ///< If the file says that its rows are the cells of a grid.
  std::vector<Category> classes;
  std::vector<std::string> notes;  ///< What was assumed or passed over.

  std::vector<uint32_t> colours;    ///< 0xRRGGBB for each cell of a colour picture.
  std::vector<std::string> sheets;  ///< Of a workbook.
  bool isPicture = false;           ///< Its cells are pixels, with no place in the world.

  /// Whether columns with unfamiliar names may be taken for coordinates by their order.
  bool coordinatesComeFirst = false;
  /// Whether values such as -999 may stand for "missing" without the file saying so.
  bool mayHoldMissingCodes = false;

  size_t rows() const { return columns.empty() ? 0 : columns.front().values.size(); }
};

}  // namespace geoloom
