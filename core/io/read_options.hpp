#pragma once

#include <optional>
#include <string>

#include "base/vec3.hpp"

namespace geoloom {

enum class DataKind { automatic, grid, points };
enum class DecimalMark { automatic, point, comma };
enum class LayerMeaning { automatic, volume, variables };

/// For text that is not Unicode.
enum class CodePage { automatic, western, centralEuropean, cyrillic };

/// The choices a user can make about a file. What is left empty is worked out from its content.
struct ReadOptions {
  DataKind kind = DataKind::automatic;
  std::string column;  ///< A name, the start of one, or a number from 1. So are x, y and z.
  std::string x;
  std::string y;
  std::string z;  ///< "none" for a map.
  std::optional<Int3> size;
  std::string missing;  ///< A code, or "none" to keep every number.
  DecimalMark decimal = DecimalMark::automatic;
  CodePage encoding = CodePage::automatic;
  std::string sheet;
  LayerMeaning layers = LayerMeaning::automatic;
  bool allColumns = false;  ///< The other columns will be used too, so their gaps matter.

  // Applied to a grid in this order.
  std::optional<Point> origin;
  std::optional<Point> cell;
  /// The grid's outer edges in plan, in place of an origin and a cell: the least, then the
  /// greatest.
  std::optional<std::pair<Point, Point>> extent;
  std::optional<Box> crop;  ///< Along x and y.
  std::optional<int> classes;
  std::optional<Int3> resize;  ///< A z of 0 keeps the slices.
};

}  // namespace geoloom
