#pragma once

#include <optional>
#include <string>

#include "base/vec3.hpp"

namespace geoloom {

enum class DataKind { automatic, grid, points };
enum class DecimalMark { automatic, point, comma };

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
};

}  // namespace geoloom
